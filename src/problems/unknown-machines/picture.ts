import { figure } from "../../base/text.js";
import { Infeasible } from "../../simulator/errors.js";
import type { Stacks } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { packSizes, robustness } from "./check.js";
import { pour } from "./fill.js";
import { boundMakespan, narrowMakespan } from "./makespan.js";
import { sandIn, solidsIn, type UnknownMachines } from "./model.js";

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
    return { request, stack: machines[rank], size, label: figure(size, 3), group: "job" };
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

/** The packs, or for the benchmark the loose jobs, on the number of machines that is worst for the policy. */
export function drawPacks(
  instance: Instance<UnknownMachines>,
  solution: Solution,
  _: unknown,
  played: Solution = solution,
): Stacks {
  const { setup } = instance;
  const count = played === "informed" ? (setup.most ?? setup.packs) : robustness(instance, played).machines;
  const frame = {
    kind: "stacks",
    axes: ["machine, of the worst number", "size"],
    legend:
      "The policy's packs must stay whole, and the benchmark schedules the loose jobs. The value is the one height over the other.",
  } as const;
  if (solution === "informed") return { ...frame, blocks: loose(instance, count) };
  const sizes = packSizes(instance, solution, (rule) => {
    throw new Infeasible(rule);
  })
    .filter((size) => size > 0)
    .sort((a, b) => b - a);
  const machines = schedule(sizes, count);
  // A pack belongs to no single request.
  return {
    ...frame,
    blocks: sizes.map((size, rank) => ({
      request: -1,
      stack: machines[rank],
      size,
      label: figure(size, 3),
      group: "pack",
    })),
  };
}
