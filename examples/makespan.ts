// Makespan on m identical machines: each job goes to a machine before the next is shown. The cost is the largest load.
import {
  type Budget,
  defineAdversary,
  defineModel,
  definePolicy,
  defineStepProblem,
  stepsWithin,
  z,
} from "hindsight-sim";

const idle = (machines: number): number[] => Array(machines).fill(0);
const times = (count: number, size: number): number[] => Array(count).fill(size);
const lightest = (loads: readonly number[]): number => loads.indexOf(Math.min(...loads));

/** Machines of equal load are alike, so this has one for each load, the lightest first. */
const unlike = (loads: readonly number[]): number[] =>
  [...new Set(loads)].sort((a, b) => a - b).map((load) => loads.indexOf(load));

export const makespan = defineStepProblem({
  id: "makespan",
  summary: "Assign jobs to identical machines so that the last one ends early",
  description:
    "Jobs arrive one by one, and each goes to one of m identical machines for good. The cost is the largest load.",
  objective: "min",
  setup: { machines: z.int().min(1).max(10_000).default(3) }, // m
  request: { size: z.number().positive().max(1e100) },
  start: ({ machines }) => ({ loads: idle(machines) }),
  decisions: ({ loads }) => unlike(loads),
  allows: ({ loads }, machine) => Number.isInteger(machine) && machine in loads,
  step: ({ loads, size }, machine) => ({ loads: loads.with(machine, loads[machine] + size) }),
  value: ({ loads }) => Math.max(...loads),
  key: ({ loads }) => loads.toSorted((a, b) => a - b),
  isOrderFree: true,
  optimum: ({ setup, requests }, budget) =>
    schedule(
      requests.map(({ size }) => size),
      setup.machines,
      budget,
    ),
  words: () => ({
    request: ({ size }) => `job of size ${size}`,
    decision: (machine) => `puts it on machine ${machine}`,
  }),
  picture: (steps) => ({
    kind: "stacks",
    axes: ["machine", "load"],
    blocks: steps.map(({ view, decision }, request) => ({
      request,
      stack: decision,
      size: view.size,
      label: view.size.toPrecision(3).replace(/\.0+$/, ""),
    })),
  }),
  mutations: {
    size: ({ machines }) => Math.min(machines * machines + 1, 20),
    fields: () => ({ size: { min: 0.001, max: 100, unit: "size" } }),
  },
});

/** The offline side: two greedy rules on the jobs from large to small, and then branch and bound while the time lasts. */
function schedule(sizes: readonly number[], machines: number, budget?: Budget) {
  const jobs = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]);
  const sizeAt = (rank: number): number => sizes[jobs[rank]] ?? 0;
  const mean = sizes.reduce((sum, size) => sum + size, 0) / machines;
  const least = sizes.every(Number.isSafeInteger) ? Math.ceil(mean) : mean;
  // Two of the m + 1 largest jobs share a machine.
  const bound = Math.max(least, sizeAt(0), sizeAt(machines - 1) + sizeAt(machines));

  let best = { solution: [] as number[], value: Infinity };
  const machineOf = idle(sizes.length);
  const keep = (loads: readonly number[]): void => {
    if (Math.max(...loads) < best.value) best = { solution: [...machineOf], value: Math.max(...loads) };
  };
  const greedily = (choose: (loads: number[], size: number) => number): void => {
    const loads = idle(machines);
    for (const job of jobs) {
      machineOf[job] = choose(loads, sizes[job]);
      loads[machineOf[job]] += sizes[job];
    }
    keep(loads);
  };
  greedily(lightest);
  // Few jobs are quicker to search.
  for (let share = 0; share < 1 && best.value > bound && jobs.length > 26; share += 1 / 16) {
    const room = bound + share * (best.value - bound);
    greedily(
      (loads, size) => unlike(loads).findLast((each) => loads[each] + size <= room) ?? lightest(loads),
    );
  }

  const [goesOn, loads] = [stepsWithin(20_000, budget), idle(machines)];
  /** Whether every schedule that goes on from the loads has been looked at, or ruled out. */
  function exhaust(rank: number, highest: number): boolean {
    if (rank === jobs.length) keep(loads);
    if (best.value <= Math.max(bound, highest)) return true;
    if (rank > 1000 || !goesOn()) return false;
    // Equal jobs take their machines in order, and of equal loads one is tried.
    const first = sizeAt(rank) === sizeAt(rank - 1) ? machineOf[jobs[rank - 1]] : 0;
    for (let machine = first; machine < machines; machine++) {
      const load = loads[machine];
      if (load + sizeAt(rank) >= best.value || loads.indexOf(load, first) < machine) continue;
      machineOf[jobs[rank]] = machine;
      loads[machine] += sizeAt(rank);
      if (!exhaust(rank + 1, Math.max(highest, loads[machine]))) return false;
      loads[machine] = load;
    }
    return true;
  }
  const isProved = exhaust(0, 0);
  return { ...best, bound: isProved ? best.value : bound, unfinished: !isProved, method: "branch and bound" };
}

const graham1966 = { citation: "Graham 1966", basis: "published" } as const;

export const listScheduling = definePolicy(makespan, {
  name: "list-scheduling",
  summary: "Puts each job on a machine of least load",
  ...graham1966,
  automaton: { start: () => null, step: (_, { loads }) => [lightest(loads), null] },
});

export const graham = defineAdversary(makespan, {
  name: "graham",
  summary: "m(m − 1) jobs of size 1, and then one of size m",
  ...graham1966,
  *play({ setup: { machines: m } }) {
    for (const size of [...times(m * (m - 1), 1), m]) yield { size };
  },
});

/** Each bound below is a fixed list of jobs. The adversary only chooses where to stop: as soon as it has the ratio. */
function* stopAt(ratio: number, sizes: readonly number[], machines: number) {
  let [highest, total] = [0, 0];
  for (const [index, size] of sizes.entries()) {
    const { loads }: { loads: number[] } = yield { size };
    const hasRisen = Math.max(...loads) > highest;
    [highest, total] = [Math.max(...loads), total + size];
    const isForced = (optimum: number): boolean => highest >= (ratio - 1e-12) * optimum;
    // The first two tests only save work.
    if (!hasRisen || !isForced(Math.max(size, total / machines))) continue;
    if (isForced(schedule(sizes.slice(0, index + 1), machines).value)) return;
  }
}

export const sequence = defineAdversary(makespan, {
  name: "sequence",
  summary: "Sends these sizes until it has this ratio. The default forces 69/40 on four machines",
  adaptive: true,
  params: {
    sizes: z
      .array(z.number().positive())
      .default([1, 1, 1, 1, 3, 3, 3, 3, 14, 14, 14, 14, 40, 40, 40, 46, 80]),
    ratio: z.number().default(69 / 40),
  },
  setup: () => ({ machines: 4 }),
  play: ({ setup, params }) => stopAt(params.ratio, params.sizes, setup.machines),
});

export const faigleKernTuran = defineAdversary(makespan, {
  name: "faigle-kern-turan",
  summary: "Forces 3/2 on two machines, 5/3 on three, and 1 + 1/√2 on more",
  citation: "Faigle, Kern and Turán 1989",
  basis: "reconstructed",
  adaptive: true,
  play({ setup: { machines: m } }) {
    if (m <= 2) return stopAt(3 / 2, [1, 1, 2], m);
    if (m === 3) return stopAt(5 / 3, [1, 1, 1, 3, 3, 3, 6], m);
    return stopAt(1 + Math.SQRT1_2, [...times(m, 1), ...times(m, 1 + Math.SQRT2), 2 + 2 * Math.SQRT2], m);
  },
});

export const rudinChandrasekaran = defineAdversary(makespan, {
  name: "rudin-chandrasekaran",
  summary: "Forces up to 1.732, just below √3, on four machines, with layers of jobs that grow",
  citation: "Rudin and Chandrasekaran 2003",
  basis: "reconstructed",
  adaptive: true,
  params: { ratio: z.number().min(1.71).max(1.732).default(1.731) },
  setup: () => ({ machines: 4 }),
  requires: ({ machines }) => machines !== 4 && "machines=4",
  play({ params: { ratio } }) {
    const V = ratio - 1;
    const M = (3 * V - 2) / 2;
    /** A layer that raises the loads to S, after the smaller layers that lead up to it. */
    function layers(S: number, A: number): { sizes: number[]; top: number } {
      if (A / S >= V) {
        const top = Math.min(A, S);
        return { sizes: [...(top < S ? times(4, S - top) : []), ...times(4, top)], top };
      }
      const B = S - (1 + M) * A;
      const below = layers(M * A, (A - 2 * B) / 4);
      return { sizes: [...below.sizes, ...times(4, B), ...times(3, A), A + 2 * below.top], top: A };
    }
    const { sizes, top } = layers(1, 1 / (2 * V));
    return stopAt(ratio, [...sizes, 2 * top], 4);
  },
});

export const albers = defineAdversary(makespan, {
  name: "albers",
  summary: "Forces 1.852 with four rounds of m jobs, and one more",
  citation: "Albers 1999",
  basis: "reconstructed",
  adaptive: true,
  setup: () => ({ machines: 80 }),
  requires: ({ machines }) =>
    (machines < 80 || machines % 40 !== 0) && "machines=80, or a larger multiple of 40",
  play({ setup: { machines: m } }) {
    const jobs = (perForty: number, size: number): number[] => times((perForty * m) / 40, size);
    const rounds = [
      jobs(40, 10),
      jobs(40, 60),
      [jobs(38, 282), jobs(2, 400)],
      [jobs(20, 500), jobs(10, 600), jobs(3, 718), jobs(3, 840), jobs(4, 1000)],
    ];
    return stopAt(1.852, [...rounds.flat(2), 1000], m);
  },
});

export const random = defineAdversary(makespan, {
  name: "random",
  summary: "Sizes drawn uniformly from 1 to 100",
  params: { n: z.int().min(1).default(12) },
  *play({ params, random }) {
    for (let job = 0; job < params.n; job++) yield { size: random.int(1, 100) };
  },
});

const noPolicyBeats = (id: string, adversary: typeof albers, machines: number, bound: number) => {
  const statement = `No deterministic policy beats ${Number(bound.toFixed(4))} on ${machines} machines`;
  return { id, kind: "lower-bound", statement, adversary, setup: { machines }, bound } as const;
};

export default defineModel({
  problem: makespan,
  policies: [listScheduling],
  adversaries: [graham, faigleKernTuran, rudinChandrasekaran, albers, sequence, random],
  claims: [
    {
      id: "list-scheduling",
      kind: "upper-bound",
      statement: "List scheduling is (2 − 1/m)-competitive; here m = 3",
      policy: listScheduling,
      bound: 2 - 1 / 3,
      domain: { setup: { machines: 3 } },
    },
    {
      id: "list-scheduling-tight",
      kind: "lower-bound",
      statement: "List scheduling is no better than 2 − 1/m; here m = 10",
      policies: [listScheduling],
      adversary: graham,
      setup: { machines: 10 },
      bound: 2 - 1 / 10,
    },
    noPolicyBeats("two-machines", faigleKernTuran, 2, 3 / 2),
    noPolicyBeats("three-machines", faigleKernTuran, 3, 5 / 3),
    noPolicyBeats("five-machines", faigleKernTuran, 5, 1 + Math.SQRT1_2),
    noPolicyBeats("four-machines", rudinChandrasekaran, 4, 1.731),
    noPolicyBeats("eighty-machines", albers, 80, 1.852),
  ],
});
