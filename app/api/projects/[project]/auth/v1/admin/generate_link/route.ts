import { generateLinkHandler } from "@/lib/entry/handlers/api";

export const POST = generateLinkHandler;
