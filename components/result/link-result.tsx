import type { ReactNode } from "react";
import { Notes, type TakeStep } from "@/components/desk/findings";
import type { MadeLinks } from "@/lib/links/hand-over";
import { LinkCard } from "./link-card";

export function LinkResult({ made, take }: { made: MadeLinks; take: TakeStep }): ReactNode {
  return made.links.map((link, index) => (
    <LinkCard key={link.type} made={made} link={link} first={index === 0}>
      {index === 0 && <Notes notes={made.notes} take={take} />}
    </LinkCard>
  ));
}
