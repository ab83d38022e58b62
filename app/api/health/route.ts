// Public: it reveals only that Linkdesk is running.
export const dynamic = "force-dynamic";

export function GET(): Response {
  return Response.json({ ok: true });
}
