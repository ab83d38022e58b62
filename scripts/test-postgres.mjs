import { playwright, vitest } from "./test-runners.mjs";

if (!process.env.TEST_DATABASE_URL) {
  console.error("These tests need a temporary Postgres database. Start one with: source .ci/postgres.sh");
  process.exit(1);
}
await import("./build.mjs");

// Vitest's `related` would pass if it found no file.
vitest(["related", "test/engine-suites.ts", "--run", "--tagsFilter=postgres", "--passWithNoTests=false"]);
// The leak search fails unless the run has used every kind of secret, so tests that use the missing kinds run too.
// One test restarts Postgres, so no other may run beside it.
playwright(["--grep=@postgres|@feeds-leak-search", "--workers=1"]);
