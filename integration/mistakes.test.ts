// Plausible mistakes, each put into a copy of a policy's source, and each of which breaks the policy's bound.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadModel } from "../src/index.js";
import { testClaim } from "../src/tools/reproduce/test-claim.js";
import { folderWith, ROOT } from "../test/helpers.js";

async function withMistake(id, file, right, wrong) {
  const folder = join(ROOT, "src/algorithms", id);
  const source = readFileSync(join(folder, `${file}.ts`), "utf8");
  expect(source).toContain(right);
  const copy = source
    .replace(right, wrong)
    .replace(/from "(\.[^"]+)\.js"/g, (_, path) => `from "${join(folder, path)}.ts"`)
    .replace('from "zod"', `from "${join(ROOT, "node_modules/zod/index.js")}"`);
  return Object.values(await import(join(folderWith({ "copy.ts": copy }), "copy.ts")));
}

test.each([
  ["line-tsp", "patient", "patient", "distance(newer) <= near", "false"],
  ["testing", "rte", "rte", "2.86091", "3.5"],
  ["testing", "rte", "rte", "2.86091", "2.3"],
  ["packets", "rmix", "rmix", "-random()", "-2 * random()"],
  ["packets", "plan-m", "plan-m", "weight + PHI *", "weight + 1.5 *"],
  ["line-tsp", "pqr", "pqr", "=== longSide", "!== longSide"],
  ["line-tsp", "eno", "eno", "? [left, right] : [right, left]", "? [right, left] : [left, right]"],
  ["intervals", "count", "count-k3", "Math.max(mayFail - 1, 0)", "mayFail"],
  ["testing", "bound2", "bound2", "> 2),\n        2,", "> 2),\n        3,"],
  ["testing", "golden", "golden", "limit > PHI", "limit > 1.6"],
  ["dial-a-ride", "abort-and-wait", "abort-and-wait-open", "Math.SQRT2", "1.3"],
])("%s: %s fails its claim %s with %j turned into %j", async (id, file, name, right, wrong) => {
  const { problem, policies, claims } = await loadModel(id);
  const claim = (await claims()).find((each) => each.id === name);
  const policy = (await withMistake(id, file, right, wrong)).find((each) => each.name === claim.policy.name);
  const bench = { problem, policies, timeLimit: 0 };
  const { outcome } = await testClaim(bench, { ...claim, policy, foil: undefined });
  expect(outcome.verdict).toBe("failed");
});
