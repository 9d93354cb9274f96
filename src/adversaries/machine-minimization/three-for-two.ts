import { machineMinimization } from "../../problems/machine-minimization/problem.js";
import { defineAdversary } from "../../simulator/adversary.js";

export const threeForTwo = defineAdversary(machineMinimization, {
  name: "three-for-two",
  summary: "Forces 3 machines where 2 do",
  idea: "Two short jobs and a long one share two machines. If the long one has waited for most of the first unit of time, two jobs without slack come at time 2, while it is still unfinished. Otherwise a short one is behind, and two such jobs come at once. Either way a third machine is needed.",
  citation: "after Dertouzos and Mok 1989",
  basis: "reconstructed",
  adaptive: true,
  *play({ explain }) {
    yield { release: 0, size: 1, deadline: 2 };
    yield { release: 0, size: 1, deadline: 2 };
    yield { release: 0, size: 2, deadline: 4 };
    const { remaining } = yield { until: 1 };
    // Both cases hold unless the long job has run or waited throughout. The line is drawn halfway, where no rounding can matter.
    const hasWaited = remaining(2) > 1.5;
    explain(
      hasWaited
        ? "The long job has waited, so it is not done by time 2, when two jobs without slack come."
        : "The long job has run, so on two machines a short one is unfinished. Two jobs without slack come at once.",
    );
    const urgent = hasWaited ? { release: 2, size: 2, deadline: 4 } : { release: 1, size: 1, deadline: 2 };
    yield urgent;
    yield urgent;
  },
});
