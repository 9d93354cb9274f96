// The price of caution: safe-tour has the best worst case, but how does it do on random requests?
// Run with: npx tsx experiments/line-tsp.ts
import { runTrials, summarize } from "hindsight-sim";
import { lineTsp, pqr, randomRequests, replan, safeTour } from "hindsight-sim/line-tsp";

const rows = [];
for (const policy of [replan, pqr, safeTour]) {
  const runs = [];
  for await (const run of runTrials({
    problem: lineTsp,
    policies: [policy],
    adversary: randomRequests.with({ n: 8 }),
    trials: 200,
  })) {
    runs.push(run);
  }
  rows.push({
    policy: policy.name,
    mean: summarize(runs).ratio.lower,
    worst: Math.max(...runs.map(({ ratio }) => ratio.lower)),
  });
}
console.table(rows);
