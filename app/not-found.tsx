import type { ReactNode } from "react";
import { Doorway } from "@/components/shell/auth-page";
import { LinkButton } from "@/components/ui/button";

export default function NotFound(): ReactNode {
  return (
    <Doorway title="There is no such page">
      <LinkButton href="/">Go to the desk</LinkButton>
    </Doorway>
  );
}
