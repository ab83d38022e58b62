import { startGateway } from "../gateway";
import { startSupabaseGateway } from "../supabase-gateway";

/** supabase-js always calls GoTrue under /auth/v1, where a bare GoTrue does not answer. */
export async function startProjectGateway({ url, key = "no service key" }) {
  const keyCheck = await startSupabaseGateway(url, key);
  const front = await startGateway(keyCheck.url);
  front.intercept(
    () => true,
    (pass, call) => {
      call.path = call.path.replace(/^\/auth\/v1(?=\/)/, "");
      return pass();
    },
  );
  return { url: front.url, close: () => Promise.all([front.close(), keyCheck.close()]) };
}
