import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseInstance, pythonPolicy, simulate } from "hindsight-sim";
import { packets as problem } from "hindsight-sim/packets";
import { type Figure, inScratchFolder, type Section, sideBySide } from "./measure.js";

const [SLOTS, ROUNDS] = [50_000, 5];

/** One packet for each slot, so that there are as many decisions as packets. */
const requests = Array.from({ length: SLOTS }, (_, slot) => ({
  release: slot,
  deadline: slot,
  weight: 1 + (slot % 7),
}));

async function rateOf(path: string, decision: string): Promise<number> {
  writeFileSync(path, `def create(setup, params, random):\n    return lambda view: ${decision}\n`);
  const [policy, adversary] = [pythonPolicy(problem, path), parseInstance(problem, { requests })];
  let decisions = 0;
  const [seconds] = await sideBySide(ROUNDS, () =>
    simulate({ problem, policy, adversary }).subscribe(({ type }) => type === "decision" && decisions++),
  );
  return Math.round(decisions / ROUNDS / seconds);
}

export const python: Section = inScratchFolder(async function* (folder): AsyncGenerator<Figure> {
  const reading = await rateOf(join(folder, "reads.py"), "view.heaviest if view.slot >= 0 else None");
  yield {
    figure: "Decisions a second of a Python policy that reads two fields",
    measured: reading.toLocaleString("en"),
    target: "≥ 10,000",
    isMet: reading >= 10_000,
  };
  const asking = await rateOf(join(folder, "asks.py"), "view.earliest(view.heaviest.weight / 2)");
  yield { figure: "The same, if it also calls a method of the view", measured: asking.toLocaleString("en") };
});
