import type { Lookup } from "@/components/account/use-lookup";
import { fieldsToSend, type LinkForm } from "@/lib/domain/link/schema";
import type { Problem } from "@/lib/domain/result/result";
import type { Findings } from "@/lib/domain/rules/rules";
import { stopsToShow } from "./form-stops";
import type { LinkApproval } from "./use-link-approval";
import type { MakeLink } from "./use-make-link";

interface Sources {
  values: LinkForm;
  advice: Findings;
  lookup: Lookup;
  link: MakeLink;
  approval: LinkApproval;
}

interface FormFindings {
  /** A link of the chosen type is on screen. It has its own notes, so the form shows no advice. */
  alreadyMade: boolean;
  stops: Problem[];
  notes: Findings["notes"];
  /** Shown as the checkbox that discards the password, in place of the note's button. */
  offerDiscard: boolean;
  /** Shown as the redirect field's hint, in place of the note. */
  noPasswordPage: boolean;
}

function offersDiscard({ steps }: Findings["notes"][number]): boolean {
  return steps?.some((step) => step.do === "discard_password") ?? false;
}

/** The search may have found out why there is no account since the server refused. The advice then explains more. */
function currentRefusal(problem: Problem | undefined, lookup: Lookup): Problem | undefined {
  const isExplained = problem?.code === "no_account" && (lookup.sso || lookup.check?.movedTo || lookup.near.length > 0);
  return isExplained ? undefined : problem;
}

/** Chooses the stops and notes that the form shows. The server's refusal comes before the browser's advice. */
export function formFindings({ values, advice, lookup, link, approval }: Sources): FormFindings {
  const alreadyMade = link.made?.type === fieldsToSend(values).type;
  const refusal = currentRefusal(link.problem, lookup);
  const advisedStops = alreadyMade ? [] : advice.stops;
  return {
    alreadyMade,
    stops: stopsToShow(refusal ? [refusal] : advisedStops, approval, Boolean(refusal)),
    notes: advice.notes
      .filter(({ code }) => code !== "no_password_page")
      .map((note) => (offersDiscard(note) ? { ...note, steps: [] } : note)),
    offerDiscard: advice.notes.some(offersDiscard) || values.discardPassword,
    noPasswordPage: advice.noted.includes("no_password_page"),
  };
}
