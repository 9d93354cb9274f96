// One recorded run for each model. After a change that is meant, `npx vitest run transcripts -u` rewrites them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadModel, problemIds } from "../../src/index.js";
import { withTallies } from "../../src/report/transcript/trace.js";
import { transcriptOf } from "../../src/report/transcript/trace-text.js";
import { playMatch } from "../../src/simulator/match.js";
import { drawInstance } from "../../src/simulator/sources.js";
import { resolveAdversary, resolvePolicy } from "../../src/tools/engine/players.js";
import { quickResult } from "../../src/tools/engine/prefixes.js";
import { StepRecorder } from "../../src/tools/engine/steps.js";
import { kitOf } from "../conformance/kit.js";
import { ROOT } from "../helpers.js";

async function matchOf(id) {
  const [model, { recorded }] = [await loadModel(id), await kitOf(id)];
  const [adversary, policy] = [
    await resolveAdversary(recorded.adversary, model),
    await resolvePolicy(recorded.policy, model),
  ];
  return { problem: model.problem, policy, seed: 1, adversary };
}

test.each(problemIds)("a run of %s reads as it was recorded", async (id) => {
  const { adversary, ...rest } = await matchOf(id);
  const match = adversary.adaptive
    ? { ...rest, adversary }
    : { ...rest, input: drawInstance(rest.problem, adversary, { seed: 1, warn: () => {} }) };
  const steps = [];
  const result = quickResult(
    playMatch(match, new StepRecorder(match.problem, (step) => steps.push(step)).next),
  );
  const lines = transcriptOf([...withTallies(match, steps, result)]);
  expect(lines.join("\n"), "the model has words for its steps").not.toMatch(
    /request \{|decides |secret is|undefined|NaN/,
  );
  const { recorded } = await kitOf(id);
  await expect(`${recorded.policy} on ${recorded.adversary}\n${lines.join("\n")}\n`).toMatchFileSnapshot(
    `transcripts/${id}.txt`,
  );
});

/** The names of all that can be read off a value, and off what its methods give for a first machine or job. */
function fieldsIn(value, found, depth = 0) {
  if (typeof value !== "object" || value === null || depth > 3) return;
  const own = Array.isArray(value)
    ? []
    : [value, Object.getPrototypeOf(value)].filter((each) => each && each !== Object.prototype);
  for (const name of own
    .flatMap((each) => Object.getOwnPropertyNames(each))
    .filter((each) => each !== "constructor")) {
    try {
      const field = value[name];
      if (field !== undefined) found.add(name);
      fieldsIn(typeof field === "function" ? field.call(value, 0) : field, found, depth + 1);
    } catch {
      // That is not to be asked now.
    }
  }
  if (Array.isArray(value)) for (const entry of value.slice(0, 3)) fieldsIn(entry, found, depth + 1);
}

test.each(problemIds)("the page on %s names every field of a view, an answer and a solution", async (id) => {
  const { policy, ...match } = await matchOf(id);
  const found = new Set();
  const start = (setup, random) => {
    const decide = policy.start(setup, random);
    return (view) => {
      fieldsIn(view, found);
      return decide(view);
    };
  };
  const onEvent = ({ type, feedback }) => type === "feedback" && fieldsIn(feedback, found);
  const end = playMatch({ ...match, policy: { ...policy, start } }, onEvent);
  fieldsIn(end.solution, found);
  const [rules] = readFileSync(join(ROOT, "docs/models", `${id}.md`), "utf8").split("## Policies");
  const named = new Set(rules.match(/`[^`\n]+`/g).flatMap((code) => code.match(/\w+/g) ?? []));
  expect(found.size).toBeGreaterThan(1);
  expect([...found].filter((name) => !named.has(name))).toEqual([]);
});
