import type { AppTestStatus, Pass } from "@/lib/domain/app-test/report";

export interface AppTestView {
  /** Empty where GoTrue did not give one that is a web page. */
  siteUrl: string;
  /** The last test account. */
  email: string;
  /** Null while the test is due. */
  pass: Pass | null;
  status: AppTestStatus;
  /** A test has passed, if perhaps with other settings. */
  passedBefore: boolean;
}

/** A link for the admin to open in their own browser. It is shown once. */
export interface BrowserTestLink {
  test: string;
  link: string;
  /** Where it should land. */
  lands: string;
  minutes: number;
}
