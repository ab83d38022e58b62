import { type ReactNode, useState } from "react";
import { Notice, ProblemAlert } from "@/components/ui/notice";
import { revokeAll, type Revoked, revokedInWords } from "@/lib/domain/link/revoke-all";
import { ok, type Result } from "@/lib/domain/result/result";

interface RevokeAll {
  start: (step: Parameters<typeof revokeAll>[0]) => Promise<void>;
  busy: boolean;
  finished: boolean;
  report: ReactNode;
}

export function useRevokeAll(): RevokeAll {
  const [{ busy, total }, setState] = useState<{ busy: boolean; total?: Result<Revoked> }>({ busy: false });
  return {
    busy,
    finished: !busy && Boolean(total?.ok),
    async start(step) {
      setState({ busy: true });
      setState({ busy: false, total: await revokeAll(step, (sofar) => setState({ busy: true, total: ok(sofar) })) });
    },
    report: total?.ok ? (
      <Notice kind={total.value.failed.length > 0 ? "stop" : "done"}>
        {revokedInWords(total.value)}{" "}
        {busy ? "Keep this page open…" : "Anyone who has already used a link stays signed in."}
      </Notice>
    ) : (
      <ProblemAlert problem={total?.problem} />
    ),
  };
}
