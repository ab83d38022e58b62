/** Raise it with any change to what the functions take or give. */
export const SCRIPT_VERSION = 1;

/** The role gets no way into `auth`, and a hosted project's owner could grant none: hence `security definer`. */
export const READER_SQL = `-- Linkdesk's reader, version ${SCRIPT_VERSION}. Run it as the project's owner, and again after an upgrade.
-- It changes nothing in auth. The functions give account ids, addresses and times, and no token, hash or secret.
--
-- Then set a password:  alter role linkdesk_reader password '…';
-- To remove it all:     drop schema linkdesk_reader cascade; drop role linkdesk_reader;
begin;

do $$ begin
  if not exists (select from pg_roles where rolname = 'linkdesk_reader') then create role linkdesk_reader login; end if;
end $$;
alter role linkdesk_reader connection limit 15;
alter role linkdesk_reader set statement_timeout = '1s';
alter role linkdesk_reader set default_transaction_read_only = on;

drop schema if exists linkdesk_reader cascade;
create schema linkdesk_reader;

create function linkdesk_reader.about() returns json
language sql stable security definer set search_path = '' as $$
  select json_build_object('version', ${SCRIPT_VERSION}, 'replica', pg_is_in_recovery())
$$;

-- Who has this address: as their own, for a linked sign-in, or as the one that they are moving to.
create function linkdesk_reader.holders(address varchar) returns json
language sql stable security definer set search_path = '' as $$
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

-- Whose address starts so. Accounts made by hand have no identity, hence the second look.
create function linkdesk_reader.starting(start varchar) returns json
language sql stable security definer set search_path = '' as $$
  select coalesce(json_agg(id order by email), '[]') from (
    (select user_id as id, email from auth.identities
      where email ~>=~ left(start, 255) and email ~<~ (left(start, 255) || chr(127)) order by email using ~<~ limit 10)
    union (select id, lower(email) from auth.users
      where instance_id = '00000000-0000-0000-0000-000000000000' and lower(email) >= left(start, 255)
      order by lower(email) limit 10)
  ) found where length(start) >= 3 and starts_with(email, start)
$$;

-- Who has one of these phone numbers, if need be behind any country's code.
create function linkdesk_reader.phoned(numbers varchar[], any_country boolean) returns json
language sql stable security definer set search_path = '' as $$
  select coalesce(json_agg(id), '[]') from (
    select id from auth.users where phone = any (array(
      select plus || coalesce(nullif(code, 0)::text, '') || left(number, 15)
      from unnest(numbers[1:6]) number, generate_series(0, case when any_country then 999 else 0 end) code, unnest(array['', '+']) plus
      where length(number) >= 6 limit 12000
    )) limit 10
  ) found
$$;

-- Which links and codes these accounts still have, and their latest sessions that began with one.
create function linkdesk_reader.traces(ids uuid[]) returns json
language sql stable security definer set search_path = '' as $$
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

-- Nobody else may call them: neither PUBLIC nor those whom your default privileges name.
revoke all on all functions in schema linkdesk_reader from public;
do $$ declare other regrole; begin
  for other in select grantee from pg_proc, aclexplode(proacl)
    where pronamespace = 'linkdesk_reader'::regnamespace and grantee <> proowner
  loop execute format('revoke all on all functions in schema linkdesk_reader from %s', other); end loop;
end $$;
grant usage on schema linkdesk_reader to linkdesk_reader;
grant execute on all functions in schema linkdesk_reader to linkdesk_reader;

commit;
`;
