// The exact ratio of EDF for several thresholds on one alphabet of 2-bounded packets, beside that of the best policy.
// Run with: npx tsx experiments/prove-alpha.ts [WEIGHT…]
import { prove } from "hindsight-sim";
import { edfAlpha, packets } from "hindsight-sim/packets";

const given = process.argv.slice(2).map(Number);
const weights = given.length > 0 ? given : [2, 3, 5];
const moves = [0, 1].flatMap((deadline) => weights.map((weight) => ({ release: 0, deadline, weight })));

for (const policy of [...[1, 1.5, 2, 3].map((alpha) => edfAlpha.with({ alpha })), undefined]) {
  const { fraction, proved } = await prove({ problem: packets, policy, moves });
  console.log(`${policy?.label ?? "the best policy"}: ${fraction}${proved ? "" : " (not proved)"}`);
}
