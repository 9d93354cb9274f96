import * as z from "zod";
import { flowRejection } from "../../problems/flow-rejection/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";
import { howMany, positive } from "../../support/fields.js";
import { meanOfLogUniform } from "../../support/workload.js";

const factor = z.number().min(1).max(1e50);

export const randomJobs = defineAdversary(flowRejection, {
  name: "random",
  summary:
    "n Poisson jobs at a load, of log-uniform size up to spread, and up to affinity times slower on a machine",
  basis: "reconstructed",
  params: {
    n: howMany(200),
    load: positive.default(0.7),
    spread: factor.default(20),
    affinity: factor.default(2),
  },
  setup: () => ({ machines: 2 }),
  *play({
    setup: { machines, speeds = new Array<number>(machines).fill(1) },
    params: { n, load, spread, affinity },
    random,
  }) {
    const gap = meanOfLogUniform(spread) / (load * speeds.reduce((sum, speed) => sum + speed));
    for (let [job, release] = [0, 0]; job < n; job++, release += random.exponential(gap)) {
      const size = spread ** random();
      yield { release, sizes: speeds.map((speed) => (size * affinity ** random()) / speed) };
    }
  },
});
