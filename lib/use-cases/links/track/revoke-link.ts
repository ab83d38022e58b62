import * as z from "zod/mini";
import type { Result } from "@/lib/domain/result/result";
import type { LinkStatus } from "@/lib/domain/status/status";
import type { Context } from "@/lib/use-cases/context";
import { endLink } from "./end-link";
import { openLink } from "./open-link";

export const revokeSchema = z.object({ id: z.int() });

export async function revokeLink(context: Context, { id }: z.infer<typeof revokeSchema>): Promise<Result<LinkStatus>> {
  const opened = await openLink(context, id, "link.revoke");
  return opened.ok ? endLink(context, opened.value.project, opened.value) : opened;
}
