import { useState } from "react";
import { callAction } from "@/components/data/call-action";
import type { Language } from "@/lib/domain/languages/language";
import type { LinkType } from "@/lib/domain/link/types";
import type { Problem, Result } from "@/lib/domain/result/result";
import type { HandedLink } from "@/lib/domain/views/made-links";
import { sendLinkAction } from "@/lib/entry/actions/links";

export interface Sending {
  send: (links: HandedLink[]) => Promise<void>;
  busy: boolean;
  sent: (link: HandedLink) => boolean;
  problemWith: (link: HandedLink) => Problem | undefined;
}

export function useSending(language: Language): Sending {
  const [results, setResults] = useState<Partial<Record<LinkType, Result<null>>>>({});
  const [busy, setBusy] = useState(false);
  const sent = ({ type }: HandedLink): boolean => Boolean(results[type]?.ok);
  return {
    busy,
    sent,
    problemWith: ({ type }) => (results[type]?.ok === false ? results[type].problem : undefined),
    async send(links) {
      if (busy) return;
      setBusy(true);
      // If only one of two links was sent, another click must not send that one twice.
      const due = links.every(sent) ? links : links.filter((link) => !sent(link));
      for (const { type, envelope } of due) {
        setResults((all) => ({ ...all, [type]: undefined }));
        const result = await callAction(sendLinkAction, { envelope: envelope ?? "", language });
        setResults((all) => ({ ...all, [type]: result }));
      }
      setBusy(false);
    },
  };
}
