import { words } from "./words";

/** Text is only ever appended, never parsed. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** A screen reader hears the new heading, unless a field takes the focus. */
export function show(title: string, ...parts: Node[]): void {
  const heading = element("h1", { id: "title", tabindex: "-1" }, title);
  const card = document.getElementById("card");
  card?.replaceChildren(heading, ...parts);
  document.title = `${title} · ${document.getElementById("project")?.textContent}`;
  (card?.querySelector<HTMLElement>("input:not([hidden])") ?? heading).focus();
}

export const lead = (text: string): Node => element("p", { id: "lead" }, text);
export const warning = (text: string): Node => element("p", { role: "alert" }, text);

export function field(
  label: string,
  attributes: { name: string } & Record<string, string>,
): [HTMLLabelElement, HTMLInputElement] {
  const plain = { autocapitalize: "none", spellcheck: "false", "aria-describedby": "lead problem" };
  return [
    element("label", { for: attributes.name }, label),
    element("input", { id: attributes.name, ...plain, ...attributes }),
  ];
}

/** Why it did not work, and the field to fix. Undefined if the next screen has been shown. */
export type Refusal = [text: string, input?: HTMLInputElement] | undefined;

/** Ignores a submit while one is running, and keeps what was typed. */
export function form(parts: Node[], action: string, submit: () => Promise<Refusal>): HTMLFormElement {
  const problem = element("div", { id: "problem" });
  const button = element("button", {}, action);
  const made = element(
    "form",
    { method: "post", novalidate: "", "aria-labelledby": "title" },
    ...parts,
    problem,
    button,
  );
  let fallback: ReturnType<typeof setTimeout> | undefined;
  // Under a content security policy with `sandbox`, a press may submit nothing.
  button.onclick = (): void => void (fallback = setTimeout(run));
  made.onsubmit = (event): void => {
    event.preventDefault();
    clearTimeout(fallback);
    void run();
  };
  async function run(): Promise<void> {
    if (button.getAttribute("aria-disabled")) return;
    button.setAttribute("aria-disabled", "true");
    problem.replaceChildren();
    for (const input of made.querySelectorAll("input")) input.removeAttribute("aria-invalid");
    const [text, input] = (await submit().catch((): Refusal => [words.trouble])) ?? [];
    if (!text) return;
    button.removeAttribute("aria-disabled");
    problem.append(warning(text));
    input?.setAttribute("aria-invalid", "true");
    input?.focus();
  }
  return made;
}

/** Phones and password managers add spaces, and some keyboards type wide digits. */
export const compact = (typed: string): string => typed.normalize("NFKC").replace(/[\s\p{Cf}]/gu, "");
