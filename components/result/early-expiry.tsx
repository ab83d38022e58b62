import type { ReactNode } from "react";
import { Dialog, DialogButtons } from "@/components/ui/dialog";
import { TextField } from "@/components/ui/field";
import { Form, textOf } from "@/components/ui/form";
import type { Problem } from "@/lib/domain/result/result";

export const CODE_ONLY_MINUTES = 10;

interface Props {
  both: boolean;
  /** Resolves to whether it took effect. */
  shorten: (minutes: number) => Promise<boolean>;
  busy: boolean;
  problem: Problem | undefined;
  onClose: () => void;
}

export function EarlyExpiry({ both, shorten, busy, problem, onClose }: Props): ReactNode {
  return (
    <Dialog title="Expire earlier" onClose={onClose}>
      <Form onSubmit={async (data) => (await shorten(Number(textOf(data, "minutes")))) && onClose()}>
        <TextField
          label="Minutes from now"
          name="minutes"
          inputMode="numeric"
          defaultValue={CODE_ONLY_MINUTES}
          error={problem?.message}
          hint={`Linkdesk revokes ${both ? "both links" : "the link"} at that time. If Linkdesk is down then, ${both ? "they work" : "the link works"} until it restarts.`}
        />
        <DialogButtons confirm="Set expiry" busy={busy} onClose={onClose} />
      </Form>
    </Dialog>
  );
}
