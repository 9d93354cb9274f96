import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadModel, refute, run, runTrials } from "../../src/index.js";
import { MAX_RUN_LIMIT } from "../../src/simulator/limits.js";
import { limitRuns } from "../../src/simulator/run-limit.js";
import { resolvePolicy } from "../../src/tools/engine/players.js";
import { saveResponse } from "../../src/tools/engine/stored/response-file.js";
import { alwaysRight } from "../fixtures/broken.js";
import { collect, folderWith } from "../helpers.js";

async function stored(model, { saved }) {
  const path = join(folderWith(), "reply.json");
  saveResponse(path, saved);
  return resolvePolicy(path, model);
}

test("a saved escape plays on by the model's defaults where the input is another", async () => {
  const model = await loadModel("line-tsp");
  const { problem, adversaries } = model;
  const policy = await stored(model, await refute({ problem, adversary: alwaysRight, evaluations: 3000 }));
  expect((await run({ problem, policy, adversary: alwaysRight })).ratio.upper).toBe(1);
  // It stands at 1 by time 1, and is sent to −1.
  const mended = adversaries.find(({ name }) => name === "open-bound");
  expect((await run({ problem, policy, adversary: mended })).value).toBe(3);
});

test("a saved response to a distribution gives each outcome its value", async () => {
  const { problem, adversaries } = await loadModel("testing");
  const model = { problem, policies: [] };
  const adversary = adversaries.find(({ name }) => name === "coin-flips").with({ n: 3 });
  const found = await refute({ problem: model, adversary });
  expect(found.saved.script.length).toBeGreaterThan(3);
  const runs = await collect(
    runTrials({ problem, policies: [await stored(model, found)], adversary, trials: 200 }),
  );
  const distinct = (values) => [...new Set(values.map(({ value }) => value))].sort();
  expect(distinct(runs)).toEqual(distinct(found.outcomes));
});

test.each([
  ["line-tsp", "open-bound", { route: [null] }, /step 1: a route's step must be .*, got null/],
  ["line-tsp", "open-bound", { route: 1 }, /step 1: a decision must be \{ route/],
])(
  "a damaged decision in a response for %s gets the referee's message",
  async (id, name, decision, message) => {
    const model = await loadModel(id);
    const saved = { kind: "reply", format: 1, problem: id, script: [{ after: 0, decision }] };
    const adversary = model.adversaries.find((each) => each.name === name);
    const policy = await stored(model, { saved });
    await expect(run({ problem: model.problem, policy, adversary })).rejects.toThrow(message);
  },
);

const head = { kind: "reply", format: 1, problem: "bin-packing" };

test.each([
  [{ requests: [] }, /reply\.json: this is no policy/],
  [{ ...head, format: 2 }, /format 2, from a later version/],
  [{ ...head, problem: "packets", script: [] }, /reply\.json:4: problem: the response is for "packets"/],
  [head, /either a script or a policy/],
  [{ ...head, policy: "first-fat" }, /did you mean "?first-fit/],
  [{ ...head, policy: "./mine.ts" }, /unknown bin-packing policy/],
  [
    { ...head, script: [{ after: 1, decision: 0 }] },
    /reply\.json:6: script\[0\]: it must come after an earlier line/,
  ],
  [{ ...head, script: [{ after: 0 }] }, /must have a decision or choices/],
  [
    { ...head, script: [0, 1].map((decision) => ({ after: 0, decision })) },
    /script\[1\]: an earlier line answers the same view/,
  ],
])("the file %j is refused", async (content, message) => {
  const path = join(folderWith({ "reply.json": content }), "reply.json");
  await expect(resolvePolicy(path, await loadModel("bin-packing"))).rejects.toThrow(message);
});

test("a response is written down under the longest run limit too", async () => {
  limitRuns(MAX_RUN_LIMIT);
  onTestFinished(() => limitRuns(undefined));
  const { saved, ratio } = await refute({ problem: "line-tsp", adversary: alwaysRight, evaluations: 3000 });
  expect([ratio.upper, saved.script[0]]).toMatchObject([
    1,
    { after: 0, decision: { route: expect.any(Array) } },
  ]);
});
