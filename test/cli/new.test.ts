import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { starter } from "../../src/cli/new.js";
import { problemIds } from "../../src/index.js";
import { folderWith, hindsight, projectWith, tool } from "../helpers.js";

const KINDS = ["policy", "adversary", "experiment"];

test("every model's starter files type-check, and play with each other and with all that is built in", async () => {
  const files = {};
  for (const id of problemIds)
    for (const kind of KINDS) files[`${id}-${kind}.ts`] = await starter(kind, id, "mine.ts");
  const folder = projectWith({
    ...files,
    "all.mjs": `
      import { loadModel, problemIds, run } from "hindsight-sim";
      for (const id of problemIds) {
        const { problem, policies } = await loadModel(id);
        const [mine, adversary, experiment] = await Promise.all(${JSON.stringify(KINDS)}.map(async (kind) => (await import(\`./\${id}-\${kind}.ts\`)).default));
        const { instance } = await run({ problem, policy: mine, adversary });
        for (const policy of policies) if (!policy.requires(instance.setup)) await run({ problem, policy, adversary });
        await run({ problem, policy: mine, adversary: experiment.adversaries[0].with({ n: experiment.params.n[0] }) });
        console.log(id);
      }`,
  });
  expect(tool("typescript/bin/tsc", [], folder)).toMatchObject({ stdout: "", status: 0 });
  expect(tool("tsx/dist/cli.mjs", ["all.mjs"], folder)).toMatchObject({
    stderr: "",
    stdout: `${problemIds.join("\n")}\n`,
  });
});

test("new says how to run its file, that works, and nothing is overwritten", () => {
  const folder = folderWith();
  const { stdout, stderr } = hindsight("new policy packets", folder);
  const code = readFileSync(join(folder, stdout.trim()), "utf8");
  expect(hindsight(stderr.trim().split("hindsight ")[1], folder).stdout).toMatch(/my-policy/);
  expect(hindsight("new policy jamming", folder).status).toBe(2);
  expect(readFileSync(join(folder, "my-policy.ts"), "utf8")).toBe(code);
});
