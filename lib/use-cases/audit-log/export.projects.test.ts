import Papa from "papaparse";
import { expect, test } from "vitest";
import { actor, openDesk } from "@/test/desk";
import { describeEachEngine } from "@/test/engine-suites";
import { exportHistory } from "./export";

describeEachEngine("on %s", async (engine) => {
  const desk = await openDesk({ engine });
  const by = actor("support");
  for (const project of ["shop", "blog", undefined])
    await desk.auditLog.add({ by, action: "access.refuse", outcome: "refused", project });

  test.each([
    [["shop"], ["shop"]],
    [["elsewhere"], []],
    [null, ["", "blog", "shop"]],
  ])("an auditor limited to %j exports the events of %j", async (projects, exported) => {
    const { value } = await exportHistory(desk.as(actor("auditor", { projects })), { staff: by.email });
    const { data } = Papa.parse(await value.text(), { header: true, skipEmptyLines: true });
    expect(data.map(({ project }) => project)).toEqual(exported);
  });
});
