/** The id of the project when LINKDESK_PROJECTS names none. Nobody chose it, so sentences leave it out. */
export const ONLY_PROJECT = "default";
