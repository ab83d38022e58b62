import { linkRequestSchema } from "@/lib/domain/link/schema";
import { TERMINAL } from "@/lib/domain/audit-log/event";
import { parseInput } from "@/lib/domain/text/fields";
import { answerApproval } from "@/lib/use-cases/approvals/answer-approval";
import { listApprovals } from "@/lib/use-cases/approvals/list-approvals";
import { askForLink } from "@/lib/use-cases/links/make/ask-for-link";
import { addStaff } from "@/lib/use-cases/staff/add-staff";
import { STAFF_PASSWORD } from "./command";
import { actor } from "./desk";

export const [FIRST, SECOND] = ["first", "second"].map((name) =>
  actor("admin", { id: name, email: `${name}@staff.example.com` }),
);

export async function addAdmins(desk) {
  for (const { email } of [FIRST, SECOND])
    await addStaff(desk.as(TERMINAL), { email, role: "admin", password: STAFF_PASSWORD });
}

export const linkRequest = (type, email, more = {}) =>
  parseInput(linkRequestSchema, { project: "default", type, email, reason: "ticket 4821", ...more }).value;

export const ask = (desk, by, ...link) => askForLink(desk.as(by), linkRequest(...link));

export const answer = (desk, { id }, approve = true, by = SECOND) =>
  answerApproval(desk.as(by), { id, approve, answer: "" });

export async function approved(desk, by, ...link) {
  const asked = await ask(desk, by, ...link);
  const answered = asked.ok ? await answer(desk, asked.value) : asked;
  if (!answered.ok) throw new Error(`${answered.problem.code}: ${answered.problem.message}`);
  return asked.value;
}

/** Everything that the approver reads below a request. */
export async function shownFor(desk, { id }) {
  const { warnings, notes } = (await listApprovals(desk.as(SECOND))).value.find((each) => each.id === id);
  return [...warnings, ...notes];
}
