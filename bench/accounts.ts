import { query } from "@/test/postgres";

const ask = (text) => query(process.env.TEST_GOTRUE_DB, text);
export const customer = (n) => `customer${n}@example.com`;

/** Brings a real GoTrue's database to this many customer accounts. Token columns must not be NULL. */
export async function fillAccounts(count) {
  const [{ present }] = await ask("select count(*)::int as present from auth.users where email like 'customer%'");
  if (present > count) throw new Error(`TEST_GOTRUE_DB already has ${present} customers. Start from an empty GoTrue.`);
  await ask(`
    with added as (insert into auth.users (instance_id, id, aud, role, email, email_confirmed_at, created_at, updated_at, raw_app_meta_data,
      raw_user_meta_data, encrypted_password, confirmation_token, recovery_token, email_change, email_change_token_new)
    select '00000000-0000-0000-0000-000000000000', gen_random_uuid(), 'authenticated', 'authenticated', 'customer' || n || '@example.com',
      now(), now() - n * interval '1 second', now(), '{"provider": "email", "providers": ["email"]}',
      jsonb_build_object('full_name', 'Customer ' || n), '', '', '', '', ''
    from generate_series(${present + 1}, ${count}) as n returning id, email)
    insert into auth.identities (user_id, provider, provider_id, identity_data, created_at, updated_at)
    select id, 'email', id, jsonb_build_object('sub', id, 'email', email), now(), now() from added`);
  // Or autovacuum would do it in the middle of a measurement.
  await ask("vacuum analyze auth.users, auth.identities");
}
