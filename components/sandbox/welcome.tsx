"use client";

import { type ReactNode, useEffect, useState } from "react";
import { Doorway } from "@/components/shell/doorway";
import { Notice } from "@/components/ui/notice";

interface Arrival {
  kind: "done" | "note" | "stop";
  text: string;
}

const REFUSALS: Record<string, string> = {
  otp_expired: "This link has been used, replaced or has expired.",
  user_banned: "This account is banned.",
};

async function arrive(fragment: URLSearchParams): Promise<Arrival> {
  const [token, error] = [fragment.get("access_token"), fragment.get("error_code")];
  if (error)
    return { kind: "stop", text: `Nobody is signed in. ${REFUSALS[error] ?? "The sandbox refused this link."}` };
  if (fragment.has("message"))
    return {
      kind: "note",
      text: "One of the two links is confirmed. The address changes once the other is opened too.",
    };
  if (!token) return { kind: "note", text: "Nobody is signed in. Make a link at the desk and open it to land here." };
  const response = await fetch("/sandbox/auth/v1/user", { headers: { authorization: `Bearer ${token}` } });
  if (!response.ok) return { kind: "stop", text: "Nobody is signed in. The sandbox does not know this session." };
  return { kind: "done", text: `You are now signed in as ${((await response.json()) as { email: string }).email}.` };
}

/** Stands in for the customer's app, where a link of the sandbox lands. */
export function Welcome(): ReactNode {
  const [arrival, setArrival] = useState<Arrival>();
  useEffect(() => {
    function read(): void {
      const fragment = new URLSearchParams(location.hash.slice(1));
      history.replaceState(null, "", location.pathname);
      arrive(fragment).then(setArrival, () =>
        setArrival({ kind: "stop", text: "The sandbox did not answer. Check that the desk is running." }),
      );
    }
    read();
    addEventListener("hashchange", read);
    return () => removeEventListener("hashchange", read);
  }, []);
  return (
    <Doorway title="The customer’s side">
      {arrival && <Notice kind={arrival.kind}>{arrival.text}</Notice>}
      <p className="text-soft">
        This page stands in for your app. It belongs to the sandbox, where no account is real.
      </p>
    </Doorway>
  );
}
