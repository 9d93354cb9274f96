import { existsSync } from "node:fs";
import { join } from "node:path";
import { findOptimum, type Interval, loadModel, problemIds, readInstances } from "hindsight-sim";
import { bidirectional } from "hindsight-sim/bidirectional";
import { flowRejection } from "hindsight-sim/flow-rejection";
import { DATA, type Figure, missing, ROOT, round, type Section, secondsOf } from "./measure.js";
import { workloadOf } from "./workload.js";

const widthOf = ({ lower, upper }: Interval): number => (lower === upper ? 0 : 100 * (upper / lower - 1));
const inWords = (interval: Interval): string =>
  widthOf(interval) === 0 ? "exact" : `${round(widthOf(interval))}%`;

/** The optimum with no time to spend, and in the default time. */
async function solved(id: string, n: number, setup?: object): Promise<{ cheap: Interval; timed: Interval }> {
  const [{ problem }, instance] = [await loadModel(id), await workloadOf(id, { n }, setup)];
  return {
    cheap: await findOptimum(problem, instance, { timeLimit: 0 }),
    timed: await findOptimum(problem, instance),
  };
}

async function rowOf(id: string, setup?: object): Promise<Figure> {
  const [small, large] = [await solved(id, 30, setup), await solved(id, 300, setup)];
  return {
    figure: `The interval of \`${id}\`${setup ? ` with ${JSON.stringify(setup)}` : ""}, on 30 and on 300 requests`,
    measured: [small, large].map(({ cheap, timed }) => `${inWords(cheap)} → ${inWords(timed)}`).join("; "),
    ...(id === "flow-rejection" && { target: "≤ 30% on 300", isMet: widthOf(large.timed) <= 30 }),
  };
}

const VARIANTS: Record<string, object> = {
  "flow-rejection": { preemptive: true },
  skyline: { permutation: true },
  "dial-a-ride": { preemptive: true },
};

/** Inputs on which the queues hardly ever empty. */
const LONG: [string, object][] = [
  ["flow-rejection", { n: 10_000 }],
  ["flow-rejection", { n: 1_000_000 }],
  ["bidirectional", { n: 300, rate: 2 }],
  ["bidirectional", { n: 300, rate: 3 }],
  ["bidirectional", { n: 2000, rate: 3 }],
];

export const widths: Section = async function* () {
  for (const id of problemIds) {
    yield await rowOf(id);
    if (id in VARIANTS) yield await rowOf(id, VARIANTS[id]);
  }

  const [vessels] = await readInstances(
    bidirectional,
    join(ROOT, "test/fixtures/inputs/seventeen-vessels.json"),
  );
  let found!: Interval;
  const seconds = await secondsOf(async () => {
    found = await findOptimum(bidirectional, vessels);
  });
  yield {
    figure: "Seventeen vessels that all meet",
    measured: `${inWords(found)} in ${round(seconds)} s`,
    target: "exact",
    isMet: widthOf(found) === 0,
  };

  for (const [id, params] of LONG) {
    const [{ problem }, instance] = [await loadModel(id), await workloadOf(id, params)];
    yield {
      figure: `\`${id}\` on ${JSON.stringify(params)}`,
      measured: inWords(await findOptimum(problem, instance)),
    };
  }

  const figure = "The KTH SP2 log on 16 machines";
  if (!existsSync(DATA)) return yield missing(figure);
  const [log] = await readInstances(flowRejection, join(DATA, "swf/KTH-SP2-1996-2.1-cln.swf"), {
    setup: { machines: 16 },
    warn() {},
  });
  const [cheap, timed] = [
    await findOptimum(flowRejection, log, { timeLimit: 0 }),
    await findOptimum(flowRejection, log),
  ];
  yield {
    figure,
    measured: `${inWords(cheap)} → ${inWords(timed)}`,
    target: "< 8%",
    isMet: widthOf(timed) < 8,
  };
};
