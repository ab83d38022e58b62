import type { Template } from "./render";

export interface Received extends Mail {
  id: number;
  at: number;
}

export interface Mail extends Template {
  to: string;
  /** The one URL in the body that becomes clickable. */
  link?: string;
}
