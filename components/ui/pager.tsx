import type { ReactNode } from "react";
import { LinkButton } from "./button";
import { Row } from "./card";

export function urlWith(path: string, query: Record<string, string | number | undefined>): string {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

/** Cursor pagination. `before` identifies the last row of this page, and is set only if there are older rows. */
export function Pager({
  path,
  query,
  before,
}: {
  path: string;
  query: Record<string, string | undefined>;
  before: number | undefined;
}): ReactNode {
  return (
    <Row>
      {query.before && <LinkButton href={urlWith(path, { ...query, before: undefined })}>Newest</LinkButton>}
      {before !== undefined && <LinkButton href={urlWith(path, { ...query, before })}>Older</LinkButton>}
    </Row>
  );
}
