// Each check must catch the mistake that it is there for.
import { expect, test } from "vitest";
import {
  checkModel,
  defineAdversary,
  definePolicy,
  defineProblem,
  Foul,
  Infeasible,
  loadModel,
  mutationsOf,
  z,
} from "../../src/index.js";
import { packets } from "../../src/models/packets/index.js";

const lighter = ({ loads }) => (loads[0] <= loads[1] ? 0 : 1);

/** Makespan on two machines, with the referee written out. `show` makes the view, and `delay` holds requests back. */
function twoMachines({
  show = (view) => view,
  delay = 0,
  isLegal = (machine) => machine === 0 || machine === 1,
  admits = true,
  ...changes
} = {}) {
  return defineProblem({
    id: "two-machines",
    summary: "",
    objective: "min",
    setup: z.strictObject({}),
    request: z.strictObject({ size: z.int().min(1), rest: z.int().optional() }),
    referee(table) {
      const decide = table.startPolicy(table.setup);
      const [loads, jobs, machines] = [[0, 0], [], []];
      const place = () => {
        const job = jobs[machines.length];
        const machine = decide(show({ size: job.size, loads: [...loads] }, jobs.slice(machines.length)));
        if (!isLegal(machine)) throw new Foul("policy", "a machine is 0 or 1");
        loads[machine] += job.size;
        machines.push(machine);
        table.announce(machine);
      };
      return {
        release(job) {
          if (admits) table.admit(job);
          if (jobs.push(job) > delay) place();
        },
        finish() {
          while (machines.length < jobs.length) place();
          return machines;
        },
      };
    },
    decisions: () => [0, 1],
    check({ requests }, machines) {
      if (machines.length !== requests.length || machines.some((each) => each !== 0 && each !== 1))
        throw new Infeasible("each job needs a machine");
      return span(requests, machines);
    },
    mutations: mutationsOf({ size: () => 6, fields: () => ({ size: { min: 1, max: 9, whole: true } }) }),
    ...changes,
  });
}

const span = (requests, machines) =>
  Math.max(
    ...[0, 1].map((machine) =>
      requests.reduce((load, { size }, job) => load + (machines[job] === machine ? size : 0), 0),
    ),
  );

/** Longest first, which is not optimal. */
function longestFirst({ requests }) {
  const [loads, solution] = [[0, 0], []];
  for (const job of [...requests.keys()].sort((a, b) => requests[b].size - requests[a].size)) {
    solution[job] = lighter({ loads });
    loads[solution[job]] += requests[job].size;
  }
  return { solution, bound: Math.max(...loads), method: "longest first" };
}

const right = twoMachines();
const exact = (instance) => right.optimum(instance);

async function failures(changes, { create = () => lighter, play, ...options } = {}) {
  const problem = twoMachines(changes);
  const findings = await checkModel(
    {
      problem,
      policies: [definePolicy(problem, { name: "greedy", create })],
      adversaries: play ? [defineAdversary(problem, { name: "mine", play })] : [],
    },
    options,
  );
  return Object.fromEntries(
    findings.filter(({ verdict }) => verdict === "failed").map((each) => [each.check, each]),
  );
}

test("a sound model passes, and what could not be compared is skipped", async () => {
  const verdicts = async (problem) =>
    Object.fromEntries((await checkModel(problem)).map(({ check, verdict }) => [check, verdict]));
  expect(await verdicts(twoMachines({ optimum: exact }))).toEqual({
    optimum: "passed",
    checker: "passed",
    referee: "passed",
    future: "passed",
    decisions: "passed",
    replies: "skipped",
    order: "skipped",
    games: "skipped",
    policies: "passed",
    picture: "skipped",
    adversaries: "skipped",
    mutations: "passed",
  });
  expect((await verdicts(right)).optimum).toBe("skipped");
});

test("a heuristic that is called the optimum loses to brute force, on a short input", async () => {
  const { optimum } = await failures({ optimum: longestFirst });
  expect(optimum.detail).toMatch(/the optimum loses to brute force/);
  // Longest first is optimal up to four jobs.
  expect(optimum.instance.requests).toHaveLength(5);
});

test("so does one that claims too much when it has no time", async () => {
  const optimum = (instance, budget) =>
    budget.secondsLeft() === 0 ? longestFirst(instance) : exact(instance);
  expect((await failures({ optimum })).optimum.detail).toMatch(/with no time to spend/);
});

test("a brute force of one's own needs no decisions", async () => {
  const options = { bruteForce: (instance) => exact(instance).bound };
  expect(await failures({ decisions: undefined, optimum: exact }, options)).toEqual({});
  expect(await failures({ decisions: undefined, optimum: longestFirst }, options)).toHaveProperty("optimum");
});

const annotate = (setup, requests) => ({
  setup,
  requests: requests.map(({ size }, job) => ({ size, rest: requests.length - job })),
});

test.each([
  ["a field", { delay: 1, show: (view, [, next]) => ({ ...view, next }) }],
  ["a method", { delay: 1, show: (view, [, next]) => ({ ...view, peek: () => next?.size }) }],
  [
    "a method with an argument",
    { delay: 1, show: (view, jobs) => ({ ...view, sizeOf: (job) => jobs[job]?.size }) },
  ],
  ["a set", { delay: 9, show: (view, jobs) => ({ ...view, sizes: new Set(jobs.map(({ size }) => size)) }) }],
  ["a prepared request", { prepare: annotate, show: (view, [job]) => ({ ...view, ...job }) }],
])("the future leaks through %s", async (_, changes) => {
  const found = await failures(changes);
  expect(Object.keys(found)).toEqual(["future"]);
  expect(found.future.detail).toMatch(/a view leaks the future: at decision 1 .* if request 2 does not come/);
});

test("lookahead is no leak where the problem declares it, and one more request is", async () => {
  const changes = {
    show: (view, jobs) => ({ ...view, jobs }),
    disclosure: { revealedAt: (_, __, index) => index - 1 },
  };
  expect(await failures({ ...changes, delay: 1 })).toEqual({});
  expect(await failures({ ...changes, delay: 2 })).toHaveProperty("future");
});

test("in a timed model it is the times that count", async () => {
  const { policies } = await loadModel("packets");
  const findings = await checkModel(
    { problem: defineProblem({ ...packets, disclosure: undefined }), policies },
    { setup: { lookahead: 1 } },
  );
  expect(findings.filter(({ verdict }) => verdict === "failed").map(({ check }) => check)).toEqual([
    "future",
  ]);
});

let shared = 0;

test.each([
  ["checker", /gives \[\] the value 0/, { check: ({ requests }, machines) => span(requests, machines) }],
  ["referee", /does not refuse .* the checker .* refuses/, { isLegal: () => true }],
  ["decisions", /a legal decision is not listed/, { decisions: () => [0], optimum: exact }],
  [
    "decisions",
    /refuses 2, which its decisions list/,
    { decisions: () => [0, 1, 2], optimum: exact, mutations: undefined },
  ],
  ["policies", /admit each request once/, { admits: false }],
  ["policies", /keeps something between runs/, {}, { create: () => () => shared++ % 2 }],
  [
    "policies",
    /must declare randomized/,
    {},
    {
      create:
        ({ random }) =>
        () =>
          random.int(0, 1),
    },
  ],
  ["policies", /policy "greedy", step 1: a machine is 0 or 1/, {}, { create: () => () => 2 }],
  [
    "picture",
    /lies at/,
    {
      picture: ({ requests }) => ({
        kind: "stacks",
        axes: ["", ""],
        blocks: requests.map((_, request) => ({ request, stack: 0 })),
      }),
    },
  ],
  [
    "mutations",
    /illegal request 1: size: must be at least 1/,
    { mutations: mutationsOf({ size: () => 6, fields: () => ({ size: { min: 0, max: 3, whole: true } }) }) },
  ],
  [
    "adversaries",
    /outside the model/,
    {},
    {
      *play() {
        yield { size: 0 };
      },
    },
  ],
  [
    "adversaries",
    /plays differently/,
    {},
    {
      *play() {
        yield { size: ++shared };
      },
    },
  ],
])("the check of the %s finds %s", async (check, message, changes, options = {}) => {
  expect((await failures(changes, options))[check]?.detail).toMatch(message);
});
