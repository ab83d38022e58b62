/** Each path to a value, with its type. Null tells no type. */
export function shapeOf(value, path = "") {
  if (value === null) return [];
  if (typeof value !== "object") return [`${path}: ${typeof value}`];
  const parts = Object.entries(value).flatMap(([key, inner]) =>
    shapeOf(inner, Array.isArray(value) ? `${path}[]` : `${path}.${key}`),
  );
  return [...new Set(parts)];
}

/** What a program could rely on: the status, the type, and the fields or columns. */
export async function shapeOfReply(reply) {
  const type = reply.headers.get("content-type").split(";")[0];
  const text = await reply.text();
  const [columns, ...rows] = text.trim().split(/\r?\n/);
  const more = {
    "application/json": () => shapeOf(JSON.parse(text)),
    "text/csv": () => [columns, `${rows.length} rows`],
  };
  return [`${reply.status} ${type}`, ...(more[type]?.() ?? [])];
}
