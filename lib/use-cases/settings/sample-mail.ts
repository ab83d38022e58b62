import * as z from "zod/mini";
import { continuePage } from "@/lib/adapters/page/continue-page";
import { takeHit } from "@/lib/adapters/store/limits";
import type { Db } from "@/lib/adapters/store/schema/tables";
import { LANGUAGES } from "@/lib/domain/languages/language";
import { LINK_TYPES } from "@/lib/domain/link/types";
import { TEST_FRAGMENT } from "@/lib/domain/messages/continue-page";
import { linkMail } from "@/lib/domain/messages/link-mail";
import type { Mail } from "@/lib/domain/messages/mail";
import { phrasingFor } from "@/lib/domain/messages/templates";
import { isPolicyField } from "@/lib/domain/policy/changes";
import { policySchema } from "@/lib/domain/policy/policy-schema";
import { problemFor } from "@/lib/domain/result/problem-for";
import { fail, ok, type Problem, type Result } from "@/lib/domain/result/result";
import { HOUR, waitInWords } from "@/lib/domain/text/time";
import type { MessagePreview } from "@/lib/domain/views/message-preview";
import { audited } from "@/lib/use-cases/audit-log/audited";
import type { Context } from "@/lib/use-cases/context";
import { brandOf } from "@/lib/use-cases/projects/brand";
import { openProject, type Project } from "@/lib/use-cases/projects/project";
import { pageSettingsOf } from "./download-continue-page";

/** The settings that a message depends on, as an admin has typed them, saved or not. */
export const sampleSchema = z.extend(
  z.pick(policySchema, {
    project: true,
    name: true,
    accentColour: true,
    logo: true,
    supportContact: true,
    lifetimeSeconds: true,
    templates: true,
    translations: true,
  }),
  { type: z.enum(LINK_TYPES), language: z.enum(LANGUAGES) },
);
type Sample = z.infer<typeof sampleSchema>;

const TESTS_PER_HOUR = 20;
const SAMPLE_CODE = "026207";

async function openWithDraft(context: Context, sample: Sample): Promise<Result<Project>> {
  const opened = await openProject(context, sample.project);
  if (!opened.ok) return opened;
  const typed = Object.entries(sample).filter(([name, value]) => isPolicyField(name) && value !== undefined);
  return ok({ ...opened.value, policy: { ...opened.value.policy, ...Object.fromEntries(typed) } });
}

/** Its link has no token. The continue page says so, and example.com belongs to nobody. */
function sampleMail(project: Project, { type, language }: Sample, to: string): Mail {
  const { policy } = project;
  const values = { email: to, new_email: "new@example.com", name: "Sample Customer", project: "", contact: "" };
  return linkMail({
    to,
    type,
    wording: { ...phrasingFor(policy, type, language), values },
    secret: { link: `${policy.continuePageUrl || "https://example.com/"}#${TEST_FRAGMENT}`, code: SAMPLE_CODE },
    lifeMs: policy.lifetimeSeconds && policy.lifetimeSeconds * 1000,
    brand: brandOf(project),
  });
}

/** The mail and the continue page, made by the code that makes the real ones. */
export async function previewMessage(context: Context, sample: Sample): Promise<Result<MessagePreview>> {
  const project = await openWithDraft(context, sample);
  if (!project.ok) return project;
  const mail = sampleMail(project.value, sample, "customer@example.com");
  const page = await pageSettingsOf(context, project.value, []);
  return ok({
    subject: mail.subject,
    text: mail.body,
    mail: await context.previewMail(mail),
    page: continuePage({ ...page, preview: { type: sample.type, language: sample.language } }),
  });
}

async function countTest(trx: Db, staffId: string): Promise<Problem | null> {
  const limit = { bucket: `test mails by ${staffId}`, most: TESTS_PER_HOUR, windowMs: HOUR };
  const full = await takeHit(trx, [limit], Date.now());
  if (!full) return null;
  return {
    code: "rate_limited",
    message: `You have sent ${TESTS_PER_HOUR} test emails within an hour, which is the limit. Try again in ${waitInWords(full.waitMs)}.`,
  };
}

/** Goes only to the admin's own email, which it returns. */
export async function sendTestMail(context: Context, sample: Sample): Promise<Result<string>> {
  const { actor } = context;
  const project = await openWithDraft(context, sample);
  if (!project.ok) return project;
  const { id, mailer } = project.value;
  if (!mailer) return fail(problemFor("mail_unset", "sending"));
  const mail = sampleMail(project.value, sample, actor.email);
  const sent = await audited(
    context,
    { by: actor, action: "mail.test", project: id, detail: { type: sample.type } },
    async () => ({ result: await mailer.send({ ...mail, subject: `[Test] ${mail.subject}` }) }),
    (trx) => countTest(trx, actor.id),
  );
  return sent.ok ? ok(actor.email) : sent;
}
