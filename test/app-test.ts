import { onTestFinished } from "vitest";
import { appTestSchema } from "@/lib/use-cases/app-test/open-test";
import { testApp } from "@/lib/use-cases/app-test/test-app";
import { checkProject } from "@/lib/use-cases/checks/checks";
import { allProjects } from "@/lib/use-cases/projects/project";
import { startApp } from "./apps";
import { freshEmail } from "./contract/client";
import { actor } from "./desk";
import { startWebHost } from "./web-host";

function closing(server) {
  onTestFinished(() => server.close());
  return server;
}

/** What the app test's own tests share. Servers are closed when the test ends. */
export function appTesting(desk) {
  const input = (appUrl, email = freshEmail()) => appTestSchema.parse({ project: "default", appUrl, email });
  return {
    input,
    app: async (shape, options) => closing(await startApp(shape, { gotrue: desk.gotrue, ...options })),
    host: async () => closing(await startWebHost()),
    run: (appUrl, email) => testApp(desk.as(actor("admin")), input(appUrl, email)),
    check: async (name) => (await checkProject(desk, (await allProjects(desk))[0])).find((each) => each.name === name),
  };
}
