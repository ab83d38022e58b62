import { type Project, serverOf } from "@/lib/projects/project";
import { runtime } from "@/lib/runtime/current";

/** By address, since an account that is about to be created has no id. */
export function withAccountLock<T>(project: Project, email: string, work: () => Promise<T>): Promise<T> {
  return runtime().locks.hold(`${serverOf(project)} ${email}`, work);
}
