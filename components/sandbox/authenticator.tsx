import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { read } from "@/components/data/read";

/** Shows the code that a sandbox account's authenticator app would show. */
export function SandboxAuthenticator(): ReactNode {
  const { data } = useQuery({ ...read("/sandbox/authenticator", {}), refetchInterval: 5000 });
  return (
    data && (
      <p className="text-soft">
        In the sandbox, the customer’s authenticator now shows{" "}
        <span className="text-ink font-mono font-medium">{data}</span>.
      </p>
    )
  );
}
