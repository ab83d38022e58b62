# Source this to start a throwaway Postgres for the tests. It is removed when the shell exits.

find_postgres() { find /usr/lib/postgresql -name initdb -printf '%h\n' 2>/dev/null | sort -V | tail -n 1; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

if [ -z "$(find_postgres)" ]; then
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq postgresql
fi

pg_bin=$(find_postgres)
pg_dir=$(mktemp -d)
pg_port=$(node -e 'const s = require("net").createServer().listen(0, "127.0.0.1", () => { console.log(String(s.address().port)); s.close(); })')
pg_as="env -C $pg_dir"
# Postgres refuses to run as root.
if [ "$(id -u)" = 0 ]; then
  chown postgres "$pg_dir"
  pg_as="$pg_as runuser -u postgres --"
fi
pg_ctl="$pg_as $pg_bin/pg_ctl -D $pg_dir/data -l $pg_dir/log -w -s"

$pg_as "$pg_bin/initdb" -D "$pg_dir/data" -U postgres -A trust -E UTF8 >/dev/null
trap '$pg_ctl -m immediate stop; rm -rf "$pg_dir"' EXIT

export TEST_DATABASE_URL=postgres://postgres@127.0.0.1:$pg_port/postgres
export TEST_DATABASE_START="$pg_ctl -o '-p $pg_port -k $pg_dir -c listen_addresses=127.0.0.1' start"
export TEST_DATABASE_STOP="$pg_ctl -m immediate stop"
eval "$TEST_DATABASE_START"
