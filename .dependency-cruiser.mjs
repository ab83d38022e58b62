// Each list runs from top to bottom. A line may import the lines below it, and never one above or a neighbour on its own line.
const LAYERS = [
  ["app", "bin", "customer-page"],
  ["components"],
  ["lib/entry"],
  ["lib/use-cases"],
  ["lib/adapters"],
  ["lib/domain", "lib/sandbox"],
];

const USE_CASES = [
  ["demo", "offboarding"],
  ["api", "app-test", "bulk", "playground", "restore"],
  ["links/make"],
  ["links/send"],
  ["links/track"],
  ["settings"],
  ["checks"],
  ["accounts", "staff"],
  ["tokens"],
  ["approvals"],
  ["sign-in"],
  ["projects"],
  ["audit-log"],
];

const inside = (folders) => `^(${folders.join("|")})/`;
const forbid = (name, comment, from, to) => ({ name, comment, severity: "error", from, to });

function downwards(name, lines) {
  return lines.flatMap((line, index) =>
    line.flatMap((folder) => {
      const barred = lines
        .slice(0, index + 1)
        .flat()
        .filter((other) => other !== folder);
      if (barred.length === 0) return [];
      return forbid(
        name,
        `${folder} may import only what stands below it.`,
        { path: inside([folder]) },
        { path: inside(barred) },
      );
    }),
  );
}

export default {
  forbidden: [
    ...downwards("layers", LAYERS),
    ...downwards(
      "use-cases",
      USE_CASES.map((line) => line.map((folder) => `lib/use-cases/${folder}`)),
    ),
    forbid(
      "use-case-has-a-place",
      "Give a new folder of use cases its line in USE_CASES.",
      { path: "^lib/use-cases/[^/]+/", pathNot: inside(USE_CASES.flat().map((folder) => `lib/use-cases/${folder}`)) },
      {},
    ),
    forbid(
      "screens",
      "From lib, screens take only domain and entry.",
      { path: inside(["app", "components"]) },
      { path: "^lib/", pathNot: inside(["lib/domain", "lib/entry"]) },
    ),
    forbid(
      "customer-page",
      "The continue page takes only the domain.",
      { path: "^customer-page/" },
      { pathNot: inside(["customer-page", "lib/domain"]) },
    ),
    forbid(
      "domain-is-pure",
      "The domain runs in a browser too.",
      { path: "^lib/domain/" },
      { dependencyTypes: ["core"] },
    ),
    forbid(
      "framework",
      "Within lib, only entry knows the framework. The layout of mail uses React too, but as a way to write HTML.",
      { path: "^lib/", pathNot: "^lib/(entry|adapters/mail-layout)/" },
      { path: "^node_modules/(@types/)?(next|next-auth|react)/" },
    ),
    {
      ...forbid("folder-circle", "Move what both folders need to a lower one.", {}, { circular: true }),
      scope: "folder",
    },
    forbid("unresolved", "An import that is not followed escapes these rules.", {}, { couldNotResolve: true }),
  ],
  options: {
    // Type imports count too.
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    exclude: "\\.test\\.ts$",
    doNotFollow: "node_modules",
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "require", "node", "default"] },
  },
};
