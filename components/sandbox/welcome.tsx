"use client";

import { type ReactNode, useEffect, useState } from "react";
import { AuthPage } from "@/components/shell/auth-page";
import { Notice } from "@/components/ui/notice";
import { type Arrival, PasswordSignIn, UNANSWERED } from "./password-sign-in";

const REFUSALS: Record<string, string> = {
  otp_expired: "This link was already used, was replaced by a newer link, or has expired.",
  user_banned: "This account is banned.",
};

async function arrive(fragment: URLSearchParams): Promise<Arrival> {
  const token = fragment.get("access_token");
  const error = fragment.get("error_code");
  if (error)
    return { kind: "stop", text: `Nobody is signed in. ${REFUSALS[error] ?? "The sandbox refused this link."}` };
  if (fragment.has("message"))
    return {
      kind: "note",
      text: "One of the two links is confirmed. The email changes when the other link is opened too.",
    };
  if (!token)
    return {
      kind: "note",
      text: "Nobody is signed in. Open a link from Linkdesk, or sign in with a password that you have set.",
    };
  const response = await fetch("/sandbox/auth/v1/user", { headers: { authorization: `Bearer ${token}` } });
  if (!response.ok) return { kind: "stop", text: "Nobody is signed in. The sandbox does not recognise this session." };
  return { kind: "done", text: `You are now signed in as ${((await response.json()) as { email: string }).email}.` };
}

/** Plays the part of the customer's app, where a sandbox link redirects to. */
export function Welcome(): ReactNode {
  const [arrival, setArrival] = useState<Arrival>();
  useEffect(() => {
    function read(): void {
      const fragment = new URLSearchParams(location.hash.slice(1));
      history.replaceState(null, "", location.pathname);
      arrive(fragment).then(setArrival, () => setArrival(UNANSWERED));
    }
    read();
    addEventListener("hashchange", read);
    return () => removeEventListener("hashchange", read);
  }, []);
  return (
    <AuthPage title="The customer’s side">
      {arrival && <Notice kind={arrival.kind}>{arrival.text}</Notice>}
      {arrival && arrival.kind !== "done" && <PasswordSignIn onDone={setArrival} />}
      <p className="text-soft">In the sandbox, this page takes the place of your app. None of the accounts are real.</p>
    </AuthPage>
  );
}
