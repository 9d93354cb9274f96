// Rows of the Brightkite table in Antoniadis, Coester, Eliáš, Polak and Simon, "Online metric algorithms with untrusted
// predictions", ICML 2020. The file holds their 100 traces as instances of examples/paging.ts, with 10 slots.
// Run with: npx tsx experiments/brightkite-table.ts FILE
import { readInstances, runTrials } from "hindsight-sim";
import { lru } from "../examples/paging.js";
import { blindOracle, paging, popu } from "../examples/paging-predictions.js";

const [file] = process.argv.slice(2);
if (!file) {
  console.error("usage: brightkite-table.ts FILE");
  process.exit(2);
}

const faults: Record<string, number> = { optimum: 0, lru: 0, "blind-oracle": 0 };
for (const trace of await readInstances(paging, file)) {
  const runs = runTrials({
    problem: paging,
    policies: [lru, blindOracle],
    adversary: trace,
    predictor: popu,
  });
  for await (const { policy, value, optimum } of runs) {
    faults[policy] += value;
    if (policy === "lru") faults.optimum += optimum.upper;
  }
}

// The paper's ratio is that of the totals.
console.table(
  Object.fromEntries(
    Object.entries(faults).map(([name, total]) => [
      name,
      { faults: total, ratio: Number((total / faults.optimum).toFixed(3)) },
    ]),
  ),
);
