// How do the classic policies fare on random items, and against the strongest lower-bound construction?
// Run with: npx tsx experiments/bin-packing.ts
import { run } from "hindsight-sim";
import model, { baloghBekesiGalambos, binPacking, weibull } from "hindsight-sim/bin-packing";

const rows = [];
for (const policy of model.policies) {
  const typical = await run({ problem: binPacking, policy, adversary: weibull.with({ n: 2000 }) });
  const forced = await run({
    problem: binPacking,
    policy,
    adversary: baloghBekesiGalambos.with({ n: 2058 }),
  });
  rows.push({ policy: policy.name, weibull: typical.ratio.lower, adversarial: forced.ratio.lower });
}
console.table(rows);
