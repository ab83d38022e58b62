/** What a check learned of one address. Its text never quotes the address's reply. */
export interface Finding {
  /** `flawed` works, but deserves a look. `unknown` proves nothing, in either direction. */
  state: "right" | "flawed" | "unknown" | "wrong";
  text: string;
  /** The continue page works, but cannot follow `via=auth`. */
  outdated?: boolean;
}

export const right = (text: string): Finding => ({ state: "right", text });
export const flawed = (text: string): Finding => ({ state: "flawed", text });
export const unknown = (text: string): Finding => ({ state: "unknown", text });
export const wrong = (text: string): Finding => ({ state: "wrong", text });
