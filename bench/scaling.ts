import { median } from "simple-statistics";
import { node, round, type Section } from "./measure.js";

/** Ten times the requests may take so many times as long, if the work is near-linear. */
export const NEAR_LINEAR = 15;

/** The models that are run on a million requests, each with a policy. */
const LARGE: Record<string, string> = {
  "bin-packing": "first-fit",
  packets: "edf-alpha",
  intervals: "count",
  jamming: "main",
  "flow-rejection": "spt-reject",
  skyline: "greedy",
};

/** The seconds and the peak megabytes of one run. */
const runOf = (id: string, policy: string, n: number): number[] =>
  JSON.parse(
    node(["bench/one-run.js", JSON.stringify({ id, policy, n })], 120)
      ?.trim()
      .split("\n")
      .at(-1) ?? "[1e999, 0]",
  );

export const million: Section = async function* () {
  const large = Object.entries(LARGE);
  const rounds = Array.from({ length: 7 }, () =>
    large.map(([id, policy]) => [...runOf(id, policy, 1e6), ...runOf(id, policy, 1e5)]),
  );
  const medians = large.map((_, model) =>
    [0, 1, 2, 3].map((at) => median(rounds.map((each) => each[model][at]))),
  );
  for (const [model, [id, policy]] of large.entries()) {
    const [seconds, memory, tenth, tenthsMemory] = medians[model];
    yield {
      figure: `\`${id}\` with \`${policy}\`, on a million requests`,
      measured: `${round(seconds)} s, ${round(memory)} MB; 100,000 take ${round(tenth)} s and ${round(tenthsMemory)} MB`,
      target: `< 1 GB, ≤ ${NEAR_LINEAR}× the time and memory of 100,000`,
      isMet: memory < 1000 && Math.max(seconds / tenth, memory / tenthsMemory) <= NEAR_LINEAR,
    };
  }
  const memory = median([0, 1, 2].map(() => Number(node(["bench/one-script.js"]))));
  yield {
    figure: "A million jobs of `flow-rejection` from a script",
    measured: `${round(memory)} MB`,
    target: "< 600 MB",
    isMet: memory < 600,
  };
};
