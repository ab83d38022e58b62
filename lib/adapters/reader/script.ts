/** Increase this whenever the functions' arguments or results change. */
export const SCRIPT_VERSION = 2;
/** Earlier versions let the role run its own code as the project's owner. */
export const FIRST_SAFE_VERSION = 2;

/**
 * The role gets no way into `auth`, and a hosted project's owner could grant none: hence `security definer`.
 *
 * A function's text is parsed in the caller's session, under the caller's settings. So it has no backslash, which
 * `standard_conforming_strings` would change, and casts no secret, which an error would quote. `begin atomic` would parse
 * it once, but would tie it to GoTrue's columns and so block GoTrue's migrations.
 */
export const READER_SQL = `-- Linkdesk's database connection, version ${SCRIPT_VERSION}. Run it as the project's owner, and again after an upgrade.
-- It changes nothing in the auth schema. The functions return account ids, emails, times and booleans, never a token, hash or secret.
--
-- Then set a password:  alter role linkdesk_reader password '…';
-- To remove it all:     drop schema linkdesk_reader cascade; drop role linkdesk_reader;
begin;
-- Here and in each function, nothing that another role defines can stand in for a built-in type, operator or function.
-- Postgres searches the caller's temporary schema first unless pg_temp is named, so it is named last.
set local search_path = pg_catalog, pg_temp;

do $$ begin
  if not exists (select from pg_roles where rolname = 'linkdesk_reader') then create role linkdesk_reader login; end if;
end $$;

-- Remove any settings, attributes and memberships that the role has gained. linkdesk doctor reports any rights that remain.
alter role linkdesk_reader reset all;
do $$ declare reader oid := 'linkdesk_reader'::regrole; undo text; begin
  for undo in
    select format('alter role linkdesk_reader in database %I reset all', datname)
      from pg_db_role_setting join pg_database d on d.oid = setdatabase where setrole = reader
    union all select 'alter role linkdesk_reader no' || attribute from pg_roles r, lateral (values ('superuser', rolsuper),
      ('createrole', rolcreaterole), ('createdb', rolcreatedb), ('replication', rolreplication), ('bypassrls', rolbypassrls)
      ) attributes (attribute, held) where r.oid = reader and held
    union all select format('revoke %s from linkdesk_reader', roleid::regrole) from pg_auth_members where member = reader
  loop
    begin execute undo; exception when insufficient_privilege then raise warning 'A superuser must run: %', undo; end;
  end loop;
end $$;
alter role linkdesk_reader connection limit 15;
alter role linkdesk_reader set statement_timeout = '1s';
alter role linkdesk_reader set default_transaction_read_only = on;

drop schema if exists linkdesk_reader cascade;
create schema linkdesk_reader;

create function linkdesk_reader.about() returns json
language sql stable set search_path = pg_catalog, pg_temp as $$
  select json_build_object('version', ${SCRIPT_VERSION}, 'replica', pg_is_in_recovery())
$$;

-- Finds the accounts that use this email as their current email, for a linked sign-in, or as a pending new email.
create function linkdesk_reader.holders(address varchar) returns json
language sql stable security definer set search_path = pg_catalog, pg_temp as $$
  select coalesce(json_agg(found), '[]') from (
    (select id, 'own' as "as", is_sso_user as sso from auth.users
      where instance_id = '00000000-0000-0000-0000-000000000000' and lower(email) = left(address, 255)
      order by is_sso_user limit 5)
    union (select user_id, 'linked', false from auth.identities
      where email = left(address, 255) and provider not like 'sso:%' and provider <> 'email' limit 5)
    union (select user_id, 'moving', false from auth.one_time_tokens
      where relates_to = left(address, 255) and token_type = 'email_change_token_new' limit 5)
  ) found
$$;

-- Returns the emails in this list that no account uses as its current email, for a sign-in, or as a pending new email.
create function linkdesk_reader.unused(addresses varchar[]) returns json
language sql stable security definer set search_path = pg_catalog, pg_temp as $$
  select coalesce(json_agg(address), '[]') from (select left(each, 255) as address from unnest(addresses) each limit 100) asked
  where (select 1 from auth.users where instance_id = '00000000-0000-0000-0000-000000000000' and lower(email) = address limit 1) is null
    and (select 1 from auth.identities where email = address limit 1) is null
    and (select 1 from auth.one_time_tokens where relates_to = address and token_type = 'email_change_token_new' limit 1) is null
$$;

-- Finds accounts whose email starts with this text. Users inserted by hand have no identity, so a second query looks for them.
create function linkdesk_reader.starting(start varchar) returns json
language sql stable security definer set search_path = pg_catalog, pg_temp as $$
  select coalesce(json_agg(id order by email), '[]') from (
    (select user_id as id, email from auth.identities
      where email ~>=~ left(start, 255) and email ~<~ (left(start, 255) || chr(127)) order by email using ~<~ limit 10)
    union (select id, lower(email) from auth.users
      where instance_id = '00000000-0000-0000-0000-000000000000' and lower(email) >= left(start, 255)
      order by lower(email) limit 10)
  ) found where length(start) >= 3 and starts_with(email, start)
$$;

-- Finds the accounts that have one of these phone numbers, optionally with any country code in front.
create function linkdesk_reader.phoned(numbers varchar[], any_country boolean) returns json
language sql stable security definer set search_path = pg_catalog, pg_temp as $$
  select coalesce(json_agg(id), '[]') from (
    select id from auth.users where phone = any (array(
      select plus || coalesce(nullif(code, 0)::text, '') || left(number, 15)
      from unnest(numbers[1:6]) number, generate_series(0, case when any_country then 999 else 0 end) code, unnest(array['', '+']) plus
      where length(number) >= 6 limit 12000
    )) limit 10
  ) found
$$;

-- Reports which links and codes these accounts still have, and their latest sessions that began with a link or code.
create function linkdesk_reader.traces(ids uuid[]) returns json
language sql stable security definer set search_path = pg_catalog, pg_temp as $$
  select coalesce(json_agg(found), '[]') from (
    select id, email, email_change as new_email, email_change_confirm_status = 1 as half_done, deleted_at, created_at,
      invited_at, email_confirmed_at, last_sign_in_at, confirmation_sent_at, recovery_sent_at, email_change_sent_at,
      array[confirmation_token <> '', recovery_token <> '', email_change_token_current <> '', email_change_token_new <> ''] as has_code,
      array(select token_type from auth.one_time_tokens where user_id = u.id) as has_link,
      exists (select from auth.users other where other.email = u.email_change and other.id <> u.id
        and not other.is_sso_user and u.email_change <> '') as new_email_taken,
      exists (select from auth.identities where user_id = u.id and provider = 'email'
        and identity_data ->> 'email_verified' = 'true') as verified,
      array(select json_build_object('at', s.created_at, 'agent', left(s.user_agent, 300), 'renewed', s.refreshed_at is not null)
        from auth.sessions s join auth.mfa_amr_claims c on c.session_id = s.id and c.authentication_method = 'otp'
        where s.user_id = u.id order by s.created_at desc limit 10) as sessions
    from auth.users u where id = any (ids[1:100]) limit 100
  ) found
$$;

-- Finds accounts that are changing to this email and have used only the new email's link, or whose email identity still has it.
-- email_change has no index. The pattern is that of GoTrue's index of pending tokens, so only pending changes are read.
create function linkdesk_reader.ties(address varchar) returns json
language sql stable security definer set search_path = pg_catalog, pg_temp as $$
  select coalesce(json_agg(found), '[]') from (
    (select id, 'half_moved' as "as" from auth.users where email_change_token_current !~ '^[0-9 ]*$'
      and lower(email_change) = left(address, 255) and email_change_confirm_status = 1 limit 5)
    union (select u.id, 'former' from auth.identities i join auth.users u on u.id = i.user_id
      where i.email = left(address, 255) and i.provider = 'email' and lower(u.email) is distinct from i.email limit 5)
  ) found
$$;

-- Whether this account has a password, and whether its hash has a form that GoTrue can check: bcrypt, Argon2, Firebase's
-- scrypt, or encrypted by GoTrue. Also its latest sign-ins, and its PKCE links that were opened but gave no session.
create function linkdesk_reader.sign_in_facts(account uuid) returns json
language sql stable security definer set search_path = pg_catalog, pg_temp as $$
  select json_build_object(
    'has_password', hash <> '',
    'password_checkable', hash ~ '^[$]2[a-z]?[$](0[4-9]|[12][0-9]|3[01])[$][./A-Za-z0-9]{53}'
      or (hash ~ '^[$]argon2id?[$]v=19[$]m=[0-9]{1,7},t=([1-9]|1[0-9]|20),p=([1-9]|1[0-6])([$][+/A-Za-z0-9]+){2}$'
        and lpad(substring(hash from 'm=([0-9]+)'), 7, '0') <= '1048576' collate "C")
      or hash ~ '^[$]fbscrypt[$]v=1(,[nrp]=[1-9][0-9]*){3}(,ss=[+/=A-Za-z0-9]+)?,sk=[+/=A-Za-z0-9]+([$][+/=A-Za-z0-9]+){2}$'
      or hash ~ '^[{].*"alg": *"aes-gcm-hkdf"',
    'sign_ins', array(select json_build_object('at', s.created_at, 'method', c.authentication_method, 'agent', left(s.user_agent, 300))
      from auth.sessions s join auth.mfa_amr_claims c on c.session_id = s.id
      where s.user_id = account order by s.created_at desc limit 10),
    'unfinished_links', array(select json_build_object('method', authentication_method, 'asked_at', created_at, 'opened_at', auth_code_issued_at)
      from auth.flow_state where user_id = account and auth_code_issued_at is not null
        and authentication_method in ('recovery', 'magiclink', 'email/signup', 'invite', 'email_change', 'otp')
      order by auth_code_issued_at desc limit 10)
  ) from (select coalesce(encrypted_password, '') as hash from auth.users where id = account) found
$$;

-- No other role may call these functions or add to the schema. That includes PUBLIC and any role in your default privileges.
revoke all on all functions in schema linkdesk_reader from public;
revoke all on schema linkdesk_reader from public;
do $$ declare other regrole; begin
  for other in
    select grantee from pg_proc, aclexplode(proacl) where pronamespace = 'linkdesk_reader'::regnamespace and grantee <> proowner
    union select grantee from pg_namespace, aclexplode(nspacl) where nspname = 'linkdesk_reader' and grantee <> nspowner
  loop
    execute format('revoke all on all functions in schema linkdesk_reader from %s', other);
    execute format('revoke all on schema linkdesk_reader from %s', other);
  end loop;
end $$;
grant usage on schema linkdesk_reader to linkdesk_reader;
grant execute on all functions in schema linkdesk_reader to linkdesk_reader;

commit;
`;
