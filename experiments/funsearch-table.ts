// The First Fit and Best Fit rows of Table 1 in Romera-Paredes et al., "Mathematical discoveries from program
// search with large language models", Nature 2023. The folder holds orlib/binpack1.txt and so on, and weibull5k/.
// Run with: npx tsx experiments/funsearch-table.ts FOLDER
import { join } from "node:path";
import { readInstances, runTrials } from "hindsight-sim";
import { bestFit, binPacking, firstFit } from "hindsight-sim/bin-packing";

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error("usage: funsearch-table.ts FOLDER");
  process.exit(2);
}

const sets = {
  ...Object.fromEntries([1, 2, 3, 4].map((index) => [`OR${index}`, [`orlib/binpack${index}.txt`]])),
  "Weibull 5k": [0, 1, 2, 3, 4].map((index) => `weibull5k/test_${index}.txt`),
};

const table: Record<string, object> = {};
for (const [name, files] of Object.entries(sets)) {
  const bins: Record<string, number> = { "first-fit": 0, "best-fit": 0 };
  let [bound, lower, upper] = [0, 0, 0];
  for (const file of files) {
    for (const instance of await readInstances(binPacking, join(folder, file))) {
      // The paper measures against the volume bound, and over a set's totals.
      bound += Math.ceil(
        instance.requests.reduce((sum, { size }) => sum + size, 0) / instance.setup.capacity,
      );
      for await (const run of runTrials({
        problem: binPacking,
        policies: [firstFit, bestFit],
        adversary: instance,
      })) {
        bins[run.policy] += run.value;
        if (run.policy === "first-fit")
          [lower, upper] = [lower + run.optimum.lower, upper + run.optimum.upper];
      }
    }
  }
  const excess = (policy: string) => `${((100 * (bins[policy] - bound)) / bound).toFixed(2)}%`;
  const optimum = lower === upper ? lower : `${lower} to ${upper}`;
  table[name] = {
    bound,
    optimum,
    "First Fit": bins["first-fit"],
    "FF excess": excess("first-fit"),
    "Best Fit": bins["best-fit"],
    "BF excess": excess("best-fit"),
  };
}
console.table(table);
