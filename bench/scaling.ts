import { loadModel, problemIds } from "hindsight-sim";
import { median } from "simple-statistics";
import { type Figure, hindsight, node, round, type Section } from "./measure.js";

/** Ten times the requests may take so many times as long, if the work is near-linear. */
const NEAR_LINEAR = 15;

/** The models that are run on a million requests, each with a policy. */
const LARGE: Record<string, string> = {
  "bin-packing": "first-fit",
  packets: "edf-alpha",
  intervals: "count",
  jamming: "main",
  "flow-rejection": "spt-reject",
  skyline: "greedy",
};

/** The smaller size of a model for the section `models`, where it is not 2,000, and the power of n that its docs page allows for a whole run. */
const SIZES: Record<string, { n?: number; power?: Record<string, number> }> = {
  "line-tsp": { n: 500 },
  "dial-a-ride": { n: 100 },
  "line-matching": {
    n: 100,
    power: { permutation: 2, "work-function": 2, "robust-matching": 3, "lost-cows": 3 },
  },
  "posted-prices": { n: 1000 },
  "machine-minimization": { n: 500 },
  bidirectional: { n: 500 },
};

/** The seconds and the peak megabytes of one run. */
const runOf = (id: string, policy: string, n: number): number[] =>
  JSON.parse(
    node(["bench/one-run.js", JSON.stringify({ id, policy, n })], 120)
      ?.trim()
      .split("\n")
      .at(-1) ?? "[1e999, 0]",
  );

function measure(id: string, policy: string, n: number, rounds: number): { growth: number; seconds: number } {
  const runs = Array.from({ length: rounds }, () => [n, 10 * n].map((size) => runOf(id, policy, size)[0]));
  const [before, seconds] = [0, 1].map((at) => median(runs.map((each) => each[at])));
  return { growth: seconds / before, seconds };
}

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

async function worstPolicy(id: string, rounds: number): Promise<Figure> {
  const { workload } = await (await loadModel(id)).template();
  const { n = 2000, power = {} } = SIZES[id] ?? {};
  // Those that can play the workload in its default setup.
  const rows = hindsight("run", id, "--adversary", `${workload}:n=${n}`, "--time-limit", "0", "--json")
    .trim()
    .split("\n")
    .map((line) => ({ name: JSON.parse(line).policy as string }))
    .map(({ name }) => ({
      name,
      allowed: NEAR_LINEAR * 10 ** ((power[name] ?? 1) - 1),
      ...measure(id, name, n, rounds),
    }));
  const { name, growth, seconds, allowed } = rows.reduce((a, b) =>
    b.growth / b.allowed > a.growth / a.allowed ? b : a,
  );
  return {
    figure: `\`${id}\` from ${n} requests to ${10 * n}; nearest its limit is \`${name}\``,
    measured: `${round(growth)}× (${round(seconds)} s)`,
    target: `≤ ${allowed}×`,
    isMet: growth <= allowed,
  };
}

export const models: Section = async function* ({ full }) {
  for (const id of problemIds) yield worstPolicy(id, full ? 3 : 1);
};
