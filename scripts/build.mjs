import { buildApp, buildCommand, install } from "./steps.mjs";

install();
buildCommand();
buildApp();
