import { sumOf } from "../../base/numbers/rounding.js";
import { groupBy } from "../../base/structures/lists.js";
import { counted, figure } from "../../base/text.js";
import { Infeasible } from "../../simulator/errors.js";
import type { Stacks } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { packSizes, robustness } from "./check.js";
import { pour } from "./fill.js";
import { boundMakespan, narrowMakespan } from "./makespan.js";
import { type Packing, sandIn, solidsIn, type UnknownMachines } from "./model.js";

type Solution = UnknownMachines["solution"];

/** The steps of the search for a shortest schedule. */
const WORK = 100_000;

/** The machine of each of some descending sizes, in the shortest schedule that is found. */
function schedule(sizes: readonly number[], count: number): readonly number[] {
  let work = WORK;
  return narrowMakespan(sizes, count, boundMakespan(sizes, 0, count), () => work-- > 0).machines;
}

function loose({ requests }: Instance<UnknownMachines>, count: number): Stacks["blocks"] {
  const jobs = solidsIn(requests);
  const machines = schedule(
    jobs.map((job) => requests[job].size),
    count,
  );
  const loads = new Array<number>(count).fill(0);
  const blocks = jobs.map((request, rank) => {
    const { size } = requests[request];
    loads[machines[rank]] += size;
    return { request, stack: machines[rank], size, label: figure(size, 3), group: "loose job" };
  });
  const request = requests.findLastIndex((job) => job.sand);
  const sand = pour(loads, sandIn(requests)).map((size, stack) => ({
    request,
    stack,
    size,
    label: figure(size, 3),
    group: "sand",
  }));
  return [...blocks, ...sand.filter(({ size }) => size > 0)];
}

/** The packs on their machines, each with its jobs and its sand. */
function packed(instance: Instance<UnknownMachines>, packing: Packing, count: number): Stacks["blocks"] {
  const { requests } = instance;
  const sizes = packSizes(instance, packing, (rule) => {
    throw new Infeasible(rule);
  });
  const packs = [...sizes.keys()].filter((pack) => sizes[pack] > 0).sort((a, b) => sizes[b] - sizes[a]);
  const machines = schedule(
    packs.map((pack) => sizes[pack]),
    count,
  );
  const stackOf = new Map(packs.map((pack, rank) => [pack, machines[rank]]));
  const sand = requests.findLastIndex((job) => job.sand);
  return [
    ...solidsIn(requests).map((request) => ({
      request,
      pack: packing.packOf[request] as number,
      size: requests[request].size,
    })),
    ...(packing.sand ?? []).map((size, pack) => ({ request: sand, pack, size })),
  ]
    .filter(({ size }) => size > 0)
    .sort((a, b) => a.pack - b.pack)
    .map(({ request, pack, size }) => ({
      request,
      stack: stackOf.get(pack) as number,
      size,
      label: figure(size, 3),
      group: `pack ${pack}`,
    }));
}

const heightOf = (blocks: Stacks["blocks"]): number =>
  groupBy(blocks, ({ stack }) => stack).reduce(
    (most, pile) =>
      Math.max(
        most,
        sumOf(pile, ({ size }) => size),
      ),
    0,
  );

/** The packs, or for the benchmark the loose jobs, on the number of machines that is worst for the policy. */
export function drawPacks(
  instance: Instance<UnknownMachines>,
  solution: Solution,
  _: unknown,
  played: Solution = solution,
): Stacks {
  const { setup } = instance;
  const count = played === "informed" ? (setup.most ?? setup.packs) : robustness(instance, played).machines;
  const benchmark = loose(instance, count);
  const blocks = solution === "informed" ? benchmark : packed(instance, solution, count);
  const [height, unit] = [heightOf(blocks), heightOf(benchmark) || 1];
  const what = solution === "informed" ? "the loose jobs" : "the packs";
  return {
    kind: "stacks",
    axes: ["machine", "load, as a multiple of the benchmark's makespan"],
    capacity: 1,
    blocks: blocks.map((block) => ({ ...block, size: block.size / unit })),
    note: `On ${counted(count, "machine")} ${what} take ${figure(height, 4)}, ${solution === "informed" ? "which counts as 1" : `which is ${figure(height / unit, 4)} times the benchmark's ${figure(unit, 4)}`}.`,
    legend:
      "A block is a job or a share of the sand, with its size. The adversary has picked the number of machines that is worst for the policy, whose packs must stay whole. The line is the benchmark's makespan, which counts as 1.",
  };
}
