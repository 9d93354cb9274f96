import { loadModel, problemIds } from "hindsight-sim";
import { type Figure, node, round, type Section } from "./measure.js";
import { NEAR_LINEAR } from "./scaling.js";

const LOADS = ["light", "overloaded", "equal"];

const ROUTES = "decides on a route through all undelivered loads";

const PAIRS = "prices the pairs of an optimal matching between the request and a free server";

/** The policies whose rules take more than near-linear time on some of the loads, with the smaller size and the reason. */
const SUPERLINEAR: Record<string, Record<string, [loads: string, n: number, reason: string]>> = {
  "dial-a-ride": {
    replan: ["overloaded", 300, `${ROUTES} at each arrival`],
    abort: ["light overloaded", 300, `${ROUTES} at each arrival`],
    "abort-and-wait": ["light", 1000, `${ROUTES} at each arrival while it does not wait`],
    smartstart: [
      "overloaded",
      300,
      "needs the length of a new route through all loads at each arrival while it waits",
    ],
  },
  "line-matching": {
    permutation: ["light overloaded equal", 5000, PAIRS],
    "work-function": ["light overloaded equal", 5000, PAIRS],
    "robust-matching": [
      "light overloaded equal",
      500,
      "searches alternating paths through the earlier requests",
    ],
    "lost-cows": ["light overloaded equal", 1000, "walks past the servers that are taken, one by one"],
  },
  "posted-prices": {
    adaptive: ["overloaded", 30, "has a price for each count of those to come, in each group"],
  },
};

interface Sample {
  readonly n: number;
  readonly seconds: number;
  readonly megabytes: number;
}

interface Growth {
  readonly words: string;
  readonly factor: number;
}

/** Undefined if the policy cannot play that load. */
function growthOf(id: string, policy: string, load: string, n?: number): Growth | undefined {
  const output = node(["bench/one-growth.js", id, policy, load, ...(n ? [String(n)] : [])], 120);
  if (output === undefined) return { words: "over 120 s", factor: Infinity };
  if (output === "") return undefined;
  const [small, large]: Sample[] = output
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const [time, memory] = [large.seconds / small.seconds, large.megabytes / small.megabytes];
  return {
    words: `${round(time)}× the time and ${round(memory)}× the memory (${large.n} requests in ${round(large.seconds)} s)`,
    factor: Math.max(time, memory),
  };
}

/** One collection of garbage can double a time. So a growth above the limit is measured twice more, and the median counts. */
function settled(measure: () => Growth | undefined): Growth | undefined {
  const first = measure();
  if (!first || first.factor <= NEAR_LINEAR || first.factor === Infinity) return first;
  return [first, measure() ?? first, measure() ?? first].sort((a, b) => a.factor - b.factor)[1];
}

async function* figuresOf(id: string, full: boolean): AsyncGenerator<Figure> {
  const figures: (Figure & Growth)[] = [];
  for (const { label } of (await loadModel(id)).policies) {
    const [listed, n, reason] = SUPERLINEAR[id]?.[label] ?? [""];
    for (const load of LOADS) {
      const figure = `\`${id}\`, \`${label}\`, ${load}`;
      const isListed = listed.includes(load);
      const growth = isListed ? growthOf(id, label, load, n) : settled(() => growthOf(id, label, load));
      if (!growth) continue;
      if (isListed) yield { figure, measured: growth.words, target: `none: it ${reason}` };
      else
        figures.push({
          ...growth,
          figure,
          measured: growth.words,
          target: `≤ ${NEAR_LINEAR}×`,
          isMet: growth.factor <= NEAR_LINEAR,
        });
    }
  }
  const most = Math.max(...figures.map(({ factor }) => factor));
  yield* figures.filter(({ factor, isMet }) => full || factor === most || !isMet);
}

/** Ten times the requests, for each policy on each load. Unless all are asked for, it shows each model's worst. */
export const models: Section = async function* ({ full }) {
  const chosen = process.env.HINDSIGHT_MODELS?.split(",") ?? problemIds;
  for (const id of chosen) yield* figuresOf(id, full);
};
