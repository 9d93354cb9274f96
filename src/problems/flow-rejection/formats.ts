import { swfFormat } from "../../support/swf.js";

/** The most numbers that a log may turn into, as every job gets a size for each machine. */
const MAX_SIZES = 50_000_000;

/** A run time is the size at speed 1. Without `speeds`, the machines are identical. */
export const swf = swfFormat((jobs, file) => {
  const { speeds, machines = speeds?.length ?? 1 } = file.overrides as {
    speeds?: number[];
    machines?: number;
  };
  if (jobs.length * machines > MAX_SIZES) {
    file.fail(1, `${jobs.length} jobs on ${machines} machines are more than the limit of ${MAX_SIZES} sizes`);
  }
  const sizesOf = (runTime: number): number[] =>
    speeds?.map((speed) => runTime / speed) ?? new Array(machines).fill(runTime);
  return {
    setup: { machines },
    requests: jobs.map(({ submitted, runTime }) => ({ release: submitted, sizes: sizesOf(runTime) })),
  };
});
