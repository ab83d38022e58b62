import { isLinkChoice } from "@/lib/domain/link/types";
import type { Problem } from "@/lib/domain/result/result";
import { mayMake } from "./allowed";
import type { Facts, Maybe, RulesPolicy, RulesRequest } from "./facts";
import { notesFor } from "./note-rules";
import { foldNotes } from "./notes";
import { stopsFor } from "./stop-rules";
import { askAdmin } from "./stops";

export interface Findings {
  stops: Problem[];
  notes: Problem[];
  /** Every note's code, also of those that are shown as part of another. */
  noted: string[];
}

const found = <T>(list: Maybe<T>[]): T[] => list.filter((each): each is T => Boolean(each));

/** Leaves out a button that would only lead to another stop. */
function withWorkingSteps(problem: Problem, { role }: Facts, request: RulesRequest, policy: RulesPolicy): Problem {
  const steps = problem.steps?.filter((step) => {
    if (step.do !== "fill") return true;
    const { type, email } = step.values;
    if (!isLinkChoice(type)) return true;
    return (type !== request.type || email !== undefined) && mayMake(role, type, policy);
  });
  return steps ? { ...problem, steps } : problem;
}

/** A stop always has a next step. */
export function asShown(stop: Problem, facts: Facts, request: RulesRequest, policy: RulesPolicy): Problem {
  const shown = withWorkingSteps(stop, facts, request, policy);
  return shown.steps?.length
    ? shown
    : { ...shown, steps: [askAdmin(`Can you help ${request.email}? ${stop.message}`)] };
}

/** A pure function. It runs while staff type, again after they click Generate, and once more on GoTrue's reply. */
export function rules(facts: Facts, request: RulesRequest, policy: RulesPolicy): Findings {
  const notes = found(notesFor(facts, request, policy));
  return {
    stops: found(stopsFor(facts, request, policy)).map((stop) => asShown(stop, facts, request, policy)),
    notes: foldNotes(notes).map((note) => withWorkingSteps(note, facts, request, policy)),
    noted: notes.map(({ code }) => code),
  };
}
