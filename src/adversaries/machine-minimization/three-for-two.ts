import { machineMinimization } from "../../problems/machine-minimization/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";
import { below } from "../../support/tolerance.js";

export const threeForTwo = defineAdversary(machineMinimization, {
  name: "three-for-two",
  summary: "Forces 3 machines where 2 do",
  citation: "after Dertouzos and Mok 1989",
  basis: "reconstructed",
  adaptive: true,
  *play() {
    yield { release: 0, size: 1, deadline: 2 };
    yield { release: 0, size: 1, deadline: 2 };
    yield { release: 0, size: 2, deadline: 4 };
    const { remaining } = yield { until: 1 };
    // If the long job has waited, it is not done by time 2. If it has not, a short one is unfinished now.
    const urgent = below(1, remaining(2))
      ? { release: 2, size: 2, deadline: 4 }
      : { release: 1, size: 1, deadline: 2 };
    yield urgent;
    yield urgent;
  },
});
