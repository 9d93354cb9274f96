import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { median } from "simple-statistics";
import { inScratchFolder, type Measured, measureCommand, ratioFigure, round } from "./measure.js";
import { workloadOf } from "./workload.js";

const [ROWS, ROUNDS, MEGABYTES] = [1e6, 3, 350];

/** Each with a policy and its random workload. */
const MODELS = [
  ["bin-packing", "first-fit", "uniform"],
  ["packets", "greedy", "random"],
  ["intervals", "greedy", "random"],
  ["skyline", "greedy", "random"],
];

/** Returns the flags for its setup. */
async function writeCsv(id: string, path: string): Promise<string[]> {
  const { setup, requests } = await workloadOf(id, { n: ROWS });
  const rows = requests.map((request) => Object.values(request).join());
  writeFileSync(path, `${Object.keys(requests[0])}\n${rows.join("\n")}\n`);
  return Object.entries(setup).flatMap(([field, value]) => ["--set", `${field}=${value}`]);
}

/** The same requests, from a file and from their generator. */
export const csv = inScratchFolder(async function* (folder) {
  for (const [id, policy, workload] of MODELS) {
    const path = join(folder, `${id}.csv`);
    const setup = await writeCsv(id, path);
    const command = `run ${id} --policy ${policy} --time-limit 0`;
    const [read, drawn]: Measured[][] = [[], []];
    for (let turn = 0; turn < ROUNDS; turn++) {
      read.push(await measureCommand(command, "--input", path, ...setup));
      drawn.push(await measureCommand(command, "--adversary", `${workload}:n=${ROWS}`));
    }
    if (read[0].row.ratio?.lower !== drawn[0].row.ratio?.lower)
      throw new Error(`the two runs of ${id} differ`);
    const both = (figure: "seconds" | "megabytes"): number[] =>
      [read, drawn].map((runs) => median(runs.map((run) => run[figure])));
    yield ratioFigure(`A million rows of CSV in \`${id}\`, against the generator`, both("seconds"), {
      atMost: 3,
    });
    const [memory, generators] = both("megabytes");
    yield {
      figure: "Their memory",
      measured: `${round(memory)} MB, against ${round(generators)} MB`,
      target: `≤ ${MEGABYTES} MB`,
      isMet: memory <= MEGABYTES,
    };
  }
});
