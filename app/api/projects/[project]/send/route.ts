import { sendHandler } from "@/lib/entry/handlers/api";

export const POST = sendHandler;
