import type { Draft, TextFile } from "../../simulator/parts/format.js";
import { swfFormat } from "../shared/scheduling/swf.js";

/** The most numbers that a log may turn into, as every job gets a size for each machine. */
const MAX_SIZES = 50_000_000;

/** The machines that the user has set, and a job's sizes on them. A run time is the size at speed 1. */
function machinesFor(jobs: number, file: TextFile): { machines: number; sizesOf(runTime: number): number[] } {
  const { speeds, machines = speeds?.length ?? 1 } = file.overrides as {
    speeds?: number[];
    machines?: number;
  };
  if (jobs * machines > MAX_SIZES)
    file.fail(1, `${jobs} jobs on ${machines} machines are more than the limit of ${MAX_SIZES} sizes`);
  return {
    machines,
    sizesOf: (runTime) => speeds?.map((speed) => runTime / speed) ?? new Array(machines).fill(runTime),
  };
}

/** Without `speeds`, the machines are identical. */
export const swf = swfFormat((jobs, file) => {
  const { machines, sizesOf } = machinesFor(jobs.length, file);
  return {
    setup: { machines },
    requests: jobs.map(({ submitted, runTime }) => ({ release: submitted, sizes: sizesOf(runTime) })),
  };
});

/** A table with one size in each row is read as a log is. */
export function fromTable(table: Draft, file: TextFile): Draft {
  const rows = table.requests as readonly { sizes?: unknown }[];
  if (rows.some(({ sizes }) => Array.isArray(sizes) && sizes.length > 1)) return table;
  const { machines, sizesOf } = machinesFor(rows.length, file);
  const requests = rows.map((row) => {
    if (row.sizes === undefined) return row;
    const [size] = [row.sizes].flat();
    return { ...row, sizes: typeof size === "number" ? sizesOf(size) : [size] };
  });
  return { ...table, setup: { machines }, requests };
}
