// Policies in Python and in other languages, through the real command and the built package.
import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  definePolicy,
  loadModel,
  problemIds,
  programPolicy,
  pythonPolicy,
  readInstances,
  run,
  runExactly,
} from "hindsight-sim";
import { binPacking, firstFit } from "hindsight-sim/bin-packing";
import { packets, randomTraffic, rmix } from "hindsight-sim/packets";
import { expect, test } from "vitest";
import { starter } from "../src/cli/new.js";
import { BIN, DATA, folderWith, hasData, hindsight, projectWith, ROOT, tool } from "../test/helpers.js";
import { command, until } from "./processes.js";

/** A policy whose `decide(view)` has these lines. */
const deciding = (lines, head = "") =>
  `${head}\ndef create(setup, params, random):\n    def decide(view):\n${lines.replace(/^/gm, "        ")}\n    return decide\n`;

const policyOf = (problem, ...code) =>
  pythonPolicy(problem, join(folderWith({ "p.py": deciding(...code) }), "p.py"));
const playing = (code, more = "") =>
  hindsight(
    `run packets --policy p.py --adversary random:n=20 --json ${more}`.trim(),
    folderWith({ "p.py": code }),
  );

const traffic = { problem: packets, adversary: randomTraffic.with({ n: 200 }), timeLimit: 0 };
const FIRST_FIT = join(ROOT, "examples/first_fit.py");

/** A process that has ended, and that nobody has collected yet, does not count. */
const isAlive = (pid) =>
  /^[^Z]/.test(
    spawnSync("sh", ["-c", `cut -d' ' -f3 /proc/${pid}/stat || ps -o stat= -p ${pid}`], { encoding: "utf8" })
      .stdout,
  );

test.skipIf(!hasData)("First Fit in Python packs OR-Library as the built-in one does", async () => {
  const policy = pythonPolicy(binPacking, FIRST_FIT);
  let count = 0;
  for (let set = 1; set <= 8; set++)
    for (const adversary of await readInstances(binPacking, join(DATA, `orlib/binpack${set}.txt`))) {
      const options = { problem: binPacking, adversary, timeLimit: 0 };
      expect((await run({ ...options, policy })).solution).toEqual(
        (await run({ ...options, policy: firstFit })).solution,
      );
      count++;
    }
  expect(count).toBe(160);
});

test("every model's starter in Python does what its starter in TypeScript does", async () => {
  const files = {};
  for (const id of problemIds)
    for (const [kind, name] of [
      ["policy", "py"],
      ["policy", "ts"],
      ["adversary", "mts"],
    ])
      files[`${id}.${name}`] = await starter(kind, id, `mine.${name}`);
  const script = `
    import { loadModel, problemIds, pythonPolicy, run } from "hindsight-sim";
    for (const id of problemIds) {
      const { problem, adversaries, template } = await loadModel(id);
      const { workload, sizes } = await template();
      const [typed, adaptive] = await Promise.all(["ts", "mts"].map(async (name) => (await import(\`./\${id}.\${name}\`)).default));
      for (const adversary of [adaptive, adversaries.find(({ name }) => name === workload).with({ n: sizes[1] })]) {
        const value = async (policy) => (await run({ problem, policy, adversary, timeLimit: 0, warn() {} })).value;
        console.log(JSON.stringify([id, await value(pythonPolicy(problem, id + ".py")), await value(typed)]));
      }
    }`;
  const { stdout, stderr } = tool(
    "tsx/dist/cli.mjs",
    ["all.mjs"],
    projectWith({ ...files, "all.mjs": script }),
  );
  expect(stderr).toBe("");
  const rows = stdout.trim().split("\n").map(JSON.parse);
  expect(rows).toHaveLength(2 * problemIds.length);
  for (const [id, inPython, typed] of rows) expect(inPython, id).toBeCloseTo(typed, 9);
});

test("new --python says how to run its file, also for a user's own problem", () => {
  for (const problem of ["packets", join(ROOT, "examples/paging.ts")]) {
    const folder = folderWith();
    const { stdout, stderr } = hindsight(["new", "policy", problem, "--python"], folder);
    expect(stdout).toBe("my-policy.py\n");
    expect(hindsight(stderr.trim().split("hindsight ")[1], folder)).toMatchObject({ status: 0, stderr: "" });
  }
  expect(hindsight("new adversary packets --python", folderWith()).status).toBe(2);
});

test("random follows the seed, and draws what it draws in TypeScript", async () => {
  const choice = (draw) => `return view.earliest(math.exp(-${draw}) * view.heaviest.weight)`;
  const policies = [
    policyOf(packets, choice("random()"), "import math"),
    policyOf(packets, choice("random.random()"), "import math"),
    policyOf(packets, choice("uniform(0, 1)"), "import math\nfrom random import uniform"),
  ];
  for (const seed of [1, 2]) {
    const { solution } = await run({ ...traffic, policy: rmix, seed });
    for (const policy of policies)
      expect(await run({ ...traffic, policy, seed })).toMatchObject({ solution, randomized: true });
  }
});

test("finite draws give an exact expectation", async () => {
  // Half of the time the urgent packet goes first and both are sent, and otherwise only the heavy one is.
  const requests = [
    { release: 0, deadline: 0, weight: 1 },
    { release: 0, deadline: 1, weight: 3 },
  ];
  const policy = policyOf(packets, "return random.choice(view.pending)");
  expect(await runExactly({ problem: packets, policy, adversary: requests })).toMatchObject({
    value: 3.5,
    outcomes: 2,
  });
});

test("one process serves all runs, each with a state of its own, and forgets those that have ended", async () => {
  const code = `import os, weakref
alive = weakref.WeakSet()
def create(setup, params, random):
    decide = lambda view: view.heaviest
    alive.add(decide)
    print("run", os.getpid(), len(alive))
    return decide
`;
  const { stderr, rows } = playing(code, "--trials 30");
  expect(rows).toHaveLength(30);
  expect(new Set(stderr.trim().split("\n")).size).toBe(1);
  expect(stderr).toMatch(/^run \d+ 1\n/);
});

test("what a policy prints goes to stderr, however it prints and however much", () => {
  const noise = `print('{"decision": null}')\nos.write(1, b"raw")\nos.system("echo child")\nprint("é" * 100000)\nsys.stdin.read()`;
  const { status, rows, stderr } = playing(
    deciding(`${noise}\nreturn view.heaviest`, 'import os, sys\nprint("loading")'),
    "--policy greedy",
  );
  expect([status, rows[0].value]).toEqual([0, rows[1].value]);
  expect(stderr).toMatch(/^loading\n\{"decision": null\}\nrawchild\né{100000}\n/);
});

test("an exception has the user's traceback and the step, in a run and in the threads of a search", () => {
  const folder = folderWith({
    "helper.py": "def share(slot):\n    return 1 / (2 - slot)\n",
    "p.py": deciding("share(view.slot)\nreturn view.heaviest", "from helper import share"),
    "in.json": { requests: [0, 1, 2].map((slot) => ({ release: slot, deadline: slot, weight: 1 })) },
  });
  const traceback = /Traceback.*\n.*p\.py", line 4, in decide\n[\s\S]*helper\.py", line 2, in share\n/;
  const { status, stderr } = hindsight("run packets --policy p.py --input in.json", folder);
  expect([status, stderr]).toEqual([1, expect.stringMatching(traceback)]);
  expect(stderr).toMatch(
    /policy "p", step 3: it threw: ZeroDivisionError: division by zero \(at .*helper\.py:2\)/,
  );
  expect(stderr).not.toMatch(/host\.py/);
  expect(hindsight("search packets --policy p.py --jobs 2 --from-scratch", folder).stderr).toMatch(traceback);
});

test.each([
  ["return view.heaviest.wieght", /AttributeError: there is no field 'wieght'; there are: id, release/],
  ['return view.earliest("heavy")', /ValueError: earliest.*\(at .*p\.py:4\)/],
  ["return object()", /is no plain data/],
  ["return 7", /step 1: .*pending/],
  ["raise SystemExit(0)", /it threw: SystemExit/],
  ["import os; os._exit(0)", /step 1: its process has ended/],
  ["kept.append(view); kept[0].earliest(); return view.heaviest", /step 2: .*only during its own decision/],
])("the mistake %s is the policy's foul", (line, message) => {
  const { status, stderr } = playing(deciding(line, "kept = []"));
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
});

test.each([
  ["def create(:\n", /could not be loaded: SyntaxError.*p\.py:1/],
  ["import no_such_module\n", /could not be loaded: ModuleNotFoundError.*p\.py:1/],
  ["x = 1\n", /it has no function create/],
  [deciding("pass", 'POLICY = {"nmae": "x"}'), /unknown field "nmae".*did you mean name/],
])("a file that cannot be loaded is bad input: %s", (code, message) => {
  const { status, stderr } = playing(code);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("a missing python3 gets one line", () => {
  const args = [BIN, "run", "bin-packing", "--policy", FIRST_FIT, "--adversary", "yao"];
  const { status, stderr } = spawnSync(process.execPath, args, {
    env: { PATH: folderWith() },
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^error: .* needs python3, which is not on the PATH\n$/),
  ]);
});

test("parameters are checked where the file declares them, and passed on where it does not", () => {
  const line = 'return view.earliest(view.heaviest.weight / params.get("alpha", 1))';
  const folder = folderWith({
    "any.py": deciding(line),
    "own.py": deciding(line, 'POLICY = {"params": {"alpha": 3}}'),
  });
  const play = (...specs) =>
    hindsight(`run packets --adversary random:n=300 --json --policy ${specs.join(" --policy ")}`, folder);
  const values = (...specs) => play(...specs).rows.map(({ value }) => value);
  expect(values("any.py:alpha=2", "own.py:alpha=2", "own.py")).toEqual(
    values(...[2, 2, 3].map((alpha) => `edf-alpha:alpha=${alpha}`)),
  );
  expect(play("own.py:alhpa=2").stderr).toMatch(/did you mean.*alpha/);
});

test("infinities, absent fields, long lists and the numbers of other libraries pass both ways", async () => {
  const { problem, adversaries } = await loadModel("testing");
  const adversary = adversaries.find(({ name }) => name === "random").with({ n: 300 });
  const inOrder = definePolicy(problem, {
    name: "in-order",
    create() {
      let next = 0;
      return () => ({ run: next++ });
    },
  });
  const lines = 'assert len(view.jobs) == 300\nreturn {"run": Fraction(next(ids))}';
  const policy = policyOf(problem, lines, "from fractions import Fraction\nids = iter(range(300))");
  const valueWith = async (each) => (await run({ problem, policy: each, adversary })).value;
  expect(await valueWith(policy)).toBe(await valueWith(inOrder));
  await expect(valueWith(policyOf(problem, "view.jobs.pop()"))).rejects.toThrow(/change a copy/);
  const heaviest = policyOf(
    packets,
    'assert setup.span is None\nassert view.earliest(float("inf")) == view.heaviest\nreturn dict(view.heaviest)',
  );
  expect(
    (await run({ problem: packets, adversary: [{ release: 0, deadline: 0, weight: 2 }], policy: heaviest }))
      .value,
  ).toBe(2);
});

/** It starts a program of its own, and then hangs where no signal handler of Python's runs. */
const HANGING = deciding(
  'print("pids", os.getpid(), subprocess.Popen(["sleep", "100"]).pid)\nsum(itertools.repeat(1))',
  "import itertools, os, subprocess",
);
const pidsIn = (output) => [...output.matchAll(/pids (\d+) (\d+)/g)].flatMap((found) => found.slice(1));

test.each(["run packets --adversary hajek", "search packets --jobs 2"])(
  "a hang in %s obeys --run-limit",
  async (words) => {
    const { status, stderr } = hindsight(
      `${words} --policy p.py --run-limit 1`,
      folderWith({ "p.py": HANGING }),
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/step 1: the run took more than 1 s/)]);
    expect(pidsIn(stderr).length).toBeGreaterThan(1);
    await until(() => !pidsIn(stderr).some(isAlive));
  },
);

test.each(["SIGINT", "SIGTERM", "SIGKILL"])("no child outlives a command that gets %s", async (signal) => {
  const { child, output } = command(
    folderWith({ "p.py": HANGING }),
    ..."run packets --adversary hajek --policy p.py".split(" "),
  );
  await until(() => /pids.*\n/.test(output()));
  expect(pidsIn(output()).map(isAlive)).toEqual([true, true]);
  child.kill(signal);
  await until(() => !pidsIn(output()).some(isAlive));
});

test("at a normal end the policy's files are written out", () => {
  const folder = folderWith({
    "p.py": deciding('log.write("x")\nreturn view.heaviest', 'log = open("log.txt", "w")'),
  });
  hindsight("run packets --policy p.py --adversary greedy-tight", folder);
  expect(readFileSync(join(folder, "log.txt"), "utf8")).toMatch(/^x+$/);
  expect(existsSync(join(folder, "__pycache__"))).toBe(false);
});

test("a search finds the same input for a policy in Python as for its twin", () => {
  const folder = folderWith({ "p.py": deciding("return view.heaviest") });
  const [found, twin] = ["p.py --jobs 2", "greedy --jobs 1"].map(
    (policy) =>
      hindsight(`search packets --from-scratch --evaluations 2000 --json --policy ${policy}`, folder).rows[0],
  );
  expect(found.ratio.lower).toBeGreaterThan(1.9);
  expect(found.ratio).toEqual(twin.ratio);
});

const experiment = (more = "") => `
  import { defineExperiment, pythonPolicy } from "hindsight-sim";
  import { packets, randomTraffic } from "hindsight-sim/packets";
  export default defineExperiment({
    name: "e", problem: packets, policies: [pythonPolicy(packets, "p.py")], adversaries: [randomTraffic.with({ n: 9 })],
    params: { alpha: [1, 2, 3] }, trials: 2, ${more}
  });`;
const DECLARED = 'POLICY = {"params": {"alpha": 1}}';

test("a sweep's fingerprint has the Python file and what it imports, even inside a function", () => {
  const code = deciding("from rules import pick\nreturn pick(view, params.alpha)", DECLARED);
  const rules = "def pick(view, alpha):\n    return view.earliest(view.heaviest.weight / alpha)\n";
  const folder = projectWith({ "lab/e.ts": experiment(), "lab/p.py": code, "lab/rules.py": rules });
  const sweep = () => hindsight("sweep lab/e.ts --out out --no-report --jobs 2 --json", folder);
  expect(sweep()).toMatchObject({ status: 0 });
  for (const [name, text] of [
    ["p.py", code],
    ["rules.py", rules],
  ]) {
    appendFileSync(join(folder, "lab", name), "# changed\n");
    expect(sweep().status, name).toBe(2);
    writeFileSync(join(folder, "lab", name), text);
  }
  expect(sweep().status).toBe(0);
});

test("a sweep goes on after a cell in which the policy hangs", () => {
  const code = deciding("while params.alpha == 2: pass\nreturn view.heaviest", DECLARED);
  const folder = projectWith({ "e.ts": experiment(), "p.py": code });
  const { stderr, rows } = hindsight(
    "sweep e.ts --out out --no-report --jobs 1 --run-limit 2 --json",
    folder,
  );
  expect(stderr).toMatch(/run limit/);
  expect(rows.map(({ params }) => params.alpha)).toEqual([1, 3]);
});

test("a claim about a policy in Python is tested like any other", () => {
  const model = `
    import { defineModel, pythonPolicy } from "hindsight-sim";
    import { packets } from "hindsight-sim/packets";
    const policy = pythonPolicy(packets, "p.py");
    const claim = (bound: number) => ({ id: "at-" + bound, kind: "upper-bound" as const, statement: "A bound", policy, bound, domain: { evaluations: 400 } });
    export default defineModel({ problem: packets, policies: [policy], claims: [claim(2), claim(1.5)] });`;
  const folder = projectWith({ "m.ts": model, "p.py": deciding("return view.heaviest") });
  const { rows } = hindsight("reproduce m.ts --json", folder);
  expect(rows.map(({ verdict }) => verdict)).toEqual(["consistent", "failed"]);
});

test("a program in any language can follow the protocol", async () => {
  const program = `
    console.log("starting up");
    console.log('{"protocol": 1, "name": "one-each"}');
    const bins = new Map();
    for await (const line of (await import("node:readline")).createInterface({ input: process.stdin })) {
      const { start, decide } = JSON.parse(line);
      bins.set(start ?? decide, start ? -1 : bins.get(decide) + 1);
      console.log(JSON.stringify(start ? { started: start } : { decision: bins.get(decide) }));
    }`;
  const policy = programPolicy(binPacking, [
    process.execPath,
    join(folderWith({ "p.mjs": program }), "p.mjs"),
  ]);
  const adversary = { setup: { capacity: 10 }, requests: [{ size: 1 }, { size: 2 }, { size: 3 }] };
  expect(await run({ problem: binPacking, policy, adversary })).toMatchObject({
    policy: "one-each",
    solution: [0, 1, 2],
  });
});
