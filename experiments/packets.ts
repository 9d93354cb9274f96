// What is lookahead worth? Hajek's construction forces less and less as the policy sees further ahead.
// Run with: npx tsx experiments/packets.ts
import { run } from "hindsight-sim";
import { compareWithBias, hajek, packets } from "hindsight-sim/packets";

const rows = [];
for (const lookahead of [1, 2, 3, 5, 8]) {
  const { ratio, requests } = await run({
    problem: packets,
    policy: compareWithBias,
    adversary: hajek,
    setup: { lookahead },
  });
  rows.push({ lookahead, packets: requests, forced: ratio.lower });
}
console.table(rows);
