import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../test/helpers.js";

function sh(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8" });
  expect(status, `${command} ${args.join(" ")}: ${stdout}${stderr}`).toBe(0);
  return stdout + stderr;
}

/** A repository with the files of this working tree, and nothing that was built or installed. */
function snapshot() {
  const repository = folderWith();
  const files = sh(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files)
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  sh(repository, "git", "init", "-q");
  sh(repository, "git", "add", "-A");
  sh(
    repository,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "-qm",
    "A snapshot",
  );
  return repository;
}

const packed = (repository) =>
  join(repository, /^hindsight-sim-.*\.tgz$/m.exec(sh(repository, "npm", "pack"))[0]);

const USER_FILES = {
  "package.json": "{}",
  "tsconfig.json": JSON.stringify({
    compilerOptions: { strict: true, noEmit: true, module: "nodenext", target: "es2023", types: [] },
  }),
  "pair.ts": `
    import { defineAdversary, z } from "hindsight-sim";
    import { packets } from "hindsight-sim/packets";
    export default defineAdversary(packets, {
      name: "pair",
      params: { weight: z.number().default(2) },
      *play({ params }) {
        yield { release: 0, deadline: 0, weight: 1 };
        yield { release: 0, deadline: 1, weight: params.weight };
      },
    });`,
  "sweep.ts": `
    import { defineExperiment, run } from "hindsight-sim";
    import { firstFit } from "hindsight-sim/bin-packing";
    import { greedy, packets } from "hindsight-sim/packets";
    import pair from "./pair.js";
    // @ts-expect-error A policy of another model.
    export const wrong = () => run({ problem: packets, policy: firstFit, adversary: pair });
    export default defineExperiment({ name: "mine", problem: packets, policies: [greedy], adversaries: [pair], params: { weight: [2, 4] } });`,
};

test.each([
  ["npm pack", packed],
  ["a git URL", (repository) => `git+${pathToFileURL(repository)}`],
])(
  "installed from %s, it reproduces, sweeps a user's adversary, and type-checks",
  { timeout: 600_000 },
  (_, source) => {
    const folder = folderWith(USER_FILES);
    sh(folder, "npm", "install", "--no-audit", "--no-fund", source(snapshot()));
    const hindsight = (...args) => sh(folder, join(folder, "node_modules/.bin/hindsight"), ...args);
    expect(hindsight("reproduce", "packets", "--quick")).toContain(" 0 failed");
    const ratios = hindsight("sweep", "sweep.ts", "--jobs", "2", "--json")
      .split("\n")
      .filter((line) => line.startsWith("{"))
      .map((line) => JSON.parse(line).ratio.lower);
    expect(ratios).toEqual([1.5, 1.25]);
    sh(folder, process.execPath, join(ROOT, "node_modules/typescript/bin/tsc"));
  },
);

const EXAMPLES = [
  // The file, an adversary and a policy, the ratio that they come to, and a game with its value.
  ["ski-rental", "thaw", "break-even", 19 / 10, { setup: { price: 4 }, moves: [{}], depth: 8 }, 7 / 4],
  [
    "paging",
    "missing-page",
    "lru",
    3,
    { setup: { slots: 2 }, moves: [0, 1, 2].map((page) => ({ page })), depth: 4 },
    2,
  ],
  [
    "makespan",
    "graham",
    "list-scheduling",
    5 / 3,
    { setup: { machines: 3 }, moves: [1, 3, 6].map((size) => ({ size })), depth: 7 },
    5 / 3,
  ],
];

test("a copy of each example that the package ships goes through every command", { timeout: 600_000 }, () => {
  const folder = folderWith({ "package.json": "{}" });
  sh(folder, "npm", "install", "--no-audit", "--no-fund", packed(snapshot()));
  const hindsight = (command) =>
    sh(folder, join(folder, "node_modules/.bin/hindsight"), ...command.split(" "), "--json")
      .split("\n")
      .filter((line) => line.startsWith("{"))
      .map((line) => JSON.parse(line));
  for (const [id, adversary, policy, ratio, game, value] of EXAMPLES) {
    const file = `${id}.ts`;
    cpSync(join(folder, "node_modules/hindsight-sim/examples", file), join(folder, file));
    writeFileSync(join(folder, "game.json"), JSON.stringify(game));
    const exactly = { lower: ratio, upper: ratio };
    expect(hindsight(`list ${file}`)).toMatchObject([{ problem: id }]);
    const [played] = hindsight(`run ${file} --adversary ${adversary} --policy ${policy} --save played.json`);
    expect(played.ratio).toEqual(exactly);
    expect(hindsight(`opt ${file} --input played.json`)).toMatchObject([{ optimum: played.optimum }]);
    expect(hindsight(`search ${file} --policy ${policy} --evaluations 30000 --jobs 2`)).toMatchObject([
      { ratio: exactly },
    ]);
    expect(hindsight(`solve ${file} --input game.json --save proof.json`)).toMatchObject([
      { value, exact: true },
    ]);
    expect(hindsight(`verify proof.json --problem ${file}`)).toMatchObject([{ valid: true, value }]);
    const [refuted] = hindsight(`refute ${file} --adversary proof.json --evaluations 20000 --jobs 2`);
    expect(refuted).toMatchObject({ exhaustive: true, ratio: { lower: expect.closeTo(value, 9) } });
    expect(hindsight(`reproduce ${file} --quick`).map(({ verdict }) => verdict)).toContain("reproduced");
    expect(new Set(hindsight(`check ${file}`).map(({ verdict }) => verdict))).toEqual(
      new Set(["passed", "skipped"]),
    );
    expect(hindsight(`sweep ${file}`)).toContainEqual(
      expect.objectContaining({ set: adversary, player: policy, ratio: exactly }),
    );
    expect(readFileSync(join(folder, "results", id, "report.html"), "utf8")).toContain("<svg");
  }
});
