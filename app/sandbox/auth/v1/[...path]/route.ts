import { sandboxAuthHandler as answer } from "@/lib/entry/handlers/sandbox";

// Without its own HEAD handler, Next.js would run GET and use up the link.
export { answer as DELETE, answer as GET, answer as HEAD, answer as POST, answer as PUT };
