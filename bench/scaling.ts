import { problemIds } from "hindsight-sim";
import { median } from "simple-statistics";
import { type Figure, hindsight, node, round, type Section } from "./measure.js";

/** Ten times the requests may take so many times as long, if the work is near-linear. */
const NEAR_LINEAR = 15;

const LARGE = {
  "bin-packing": "first-fit",
  packets: "edf-alpha",
  intervals: "count",
  "flow-rejection": "spt-reject",
  jamming: "main",
};

/** The smaller size of each other model, where it is not 2,000, and the power of n that its docs page allows for a whole run. */
const OTHERS: Record<string, { n?: number; power?: Record<string, number> }> = {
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

function measure(
  id: string,
  policy: string,
  n: number,
  rounds: number,
): { growth: number; seconds: number; memory: number; moreMemory: number } {
  const runs = Array.from({ length: rounds }, () =>
    [n, 10 * n].flatMap(
      (size) =>
        JSON.parse(
          node(["bench/one-run.js", JSON.stringify({ id, policy, n: size })], 120)
            ?.trim()
            .split("\n")
            .at(-1) ?? "[1e999, 0]",
        ) as number[],
    ),
  );
  const [before, less, seconds, memory] = [0, 1, 2, 3].map((at) => median(runs.map((each) => each[at])));
  return { growth: seconds / before, seconds, memory, moreMemory: memory / less };
}

export const million: Section = async function* ({ full }) {
  for (const [id, policy] of Object.entries(LARGE)) {
    const { growth, seconds, memory, moreMemory } = measure(id, policy, 100_000, full ? 3 : 1);
    yield {
      figure: `\`${id}\` with \`${policy}\`, from 100,000 requests to a million`,
      measured: `time ${round(growth)}× (${round(seconds)} s), memory ${round(moreMemory)}× (${round(memory)} MB)`,
      target: `≤ ${NEAR_LINEAR}×, < 1 GB`,
      isMet: Math.max(growth, moreMemory) <= NEAR_LINEAR && memory < 1000,
    };
  }
};

function worstPolicy(id: string, rounds: number): Figure {
  const { n = 2000, power = {} } = OTHERS[id] ?? {};
  // Those that can play the workload in its default setup.
  const rows = hindsight("run", id, "--adversary", `random:n=${n}`, "--time-limit", "0", "--json")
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
  for (const id of problemIds) if (!(id in LARGE)) yield worstPolicy(id, full ? 3 : 1);
};
