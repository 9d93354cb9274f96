/** The file that `hindsight new problem` writes. `id` is code for a string, and `path` a word for a shell. */
export const problemStarter = (
  id: string,
  path: string,
): string => `// Try it:  hindsight run ${path} --adversary crumbs
// Then:    hindsight check ${path}, and likewise list, search, refute and reproduce.
//
// This is machine covering: jobs go to machines as they come, and the least load should be large. Put your problem in its index.
import { defineAdversary, defineModel, definePolicy, defineStepProblem, z } from "hindsight-sim";

export const problem = defineStepProblem({
  id: ${id},
  summary: "Assign jobs so that the least load is large",
  objective: "max", // or "min", for a cost
  // What is known from the start, and what each request brings. --set machines=3 changes the setup.
  setup: { machines: z.int().min(1).default(2) },
  request: { size: z.number().positive() },
  // The state is plain data. A policy sees its fields beside those of the request.
  start: ({ machines }) => ({ loads: Array<number>(machines).fill(0) }),
  // All legal decisions. They give solve and verify, and the optimum of small inputs; for large ones, add an optimum.
  decisions: ({ loads }) => [...loads.keys()],
  // The fields of the state that a decision changes.
  step: ({ loads, size }, machine) => ({ loads: loads.with(machine, loads[machine] + size) }),
  // The profit or the cost, if the input ends here.
  value: ({ loads }) => Math.min(...loads),
  // Optional: how run --trace and reports speak of a step, and how they draw a solution: as stacks, lanes, paths or a graph.
  words: () => ({ request: ({ size }) => "job of size " + size, decision: (machine) => "puts it on machine " + machine }),
  picture: (steps) => ({
    kind: "stacks",
    axes: ["machine", "load"],
    blocks: steps.map(({ view, decision }, request) => ({ request, stack: decision, size: view.size })),
  }),
});

export const greedy = definePolicy(problem, {
  name: "greedy",
  summary: "Takes a machine of least load",
  // This is called for each run, so keep the policy's memory in it.
  create() {
    return ({ loads }) => loads.indexOf(Math.min(...loads));
  },
});

export const crumbs = defineAdversary(problem, {
  name: "crumbs",
  summary: "Sends m jobs of size 1, and if they are spread out, m − 1 of size m",
  adaptive: true, // so each yield answers with the new state and the decision
  *play({ setup: { machines } }) {
    for (let job = 0; job < machines; job++) {
      const { loads } = yield { size: 1 };
      if (job === machines - 1 && loads.includes(0)) return;
    }
    for (let job = 1; job < machines; job++) yield { size: machines };
  },
});

export default defineModel({
  problem,
  policies: [greedy],
  adversaries: [crumbs],
  claims: [
    { id: "lower", kind: "lower-bound", statement: "No policy beats 2 on two machines", adversary: crumbs, bound: 2 },
    { id: "greedy", kind: "upper-bound", statement: "Greedy reaches that", policy: greedy, bound: 2 },
  ],
});
`;
