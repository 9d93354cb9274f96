import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hindsight, inScratchFolder, ratioFigure, round, sideBySide } from "./measure.js";

/** A user's model against a built-in one, each on a short file. */
export const start = inScratchFolder(async function* (folder) {
  const [input, cache, before] = [
    join(folder, "jobs.csv"),
    join(folder, "cache"),
    process.env.HINDSIGHT_CACHE,
  ];
  writeFileSync(input, "size\n3\n1\n2\n2\n");
  const own = (): string => hindsight("run", "examples/makespan.ts", "--input", input);
  const builtIn = (): string => hindsight("run", "bin-packing", "--set", "capacity=4", "--input", input);
  process.env.HINDSIGHT_CACHE = cache;
  try {
    const [cold] = await sideBySide(5, () => {
      rmSync(cache, { recursive: true, force: true });
      own();
    });
    yield ratioFigure(
      "A warm start on a model in TypeScript, against a built-in one",
      await sideBySide(31, own, builtIn),
      { atMost: 1.5 },
    );
    yield { figure: "Its first start", measured: `${round(cold)} s` };
  } finally {
    if (before === undefined) delete process.env.HINDSIGHT_CACHE;
    else process.env.HINDSIGHT_CACHE = before;
  }
});
