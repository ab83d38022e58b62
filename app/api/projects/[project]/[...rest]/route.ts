import { noSuchCallHandler } from "@/lib/entry/handlers/api";

export const GET = noSuchCallHandler;
export const POST = noSuchCallHandler;
export const PUT = noSuchCallHandler;
export const PATCH = noSuchCallHandler;
export const DELETE = noSuchCallHandler;
