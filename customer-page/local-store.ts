import { belongsToSession } from "@/lib/domain/messages/stored-session";

/** Throws where storage is blocked or full. */
export function localStorageWorks(key: string): boolean {
  const trial = `${key}-trial`;
  localStorage.setItem(trial, "1");
  localStorage.removeItem(trial);
  return true;
}

/** Throws where storage is blocked or full. */
export function storeInLocalStorage(key: string, session: object): boolean {
  for (const name of Object.keys(localStorage)) if (belongsToSession(name, key)) localStorage.removeItem(name);
  localStorage.setItem(key, JSON.stringify(session));
  return true;
}
