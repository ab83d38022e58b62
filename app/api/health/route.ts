// Public: it tells nothing but that the desk serves.
export const dynamic = "force-dynamic";

export function GET(): Response {
  return Response.json({ ok: true });
}
