import { spawnSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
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
  [
    "npm pack",
    (repository) => join(repository, /^hindsight-sim-.*\.tgz$/m.exec(sh(repository, "npm", "pack"))[0]),
  ],
  ["a git URL", (repository) => `git+${pathToFileURL(repository)}`],
])(
  "installed from %s, it reproduces, sweeps a user's adversary, and type-checks",
  { timeout: 600_000 },
  (_, source) => {
    const folder = folderWith(USER_FILES);
    sh(folder, "npm", "install", "--no-audit", "--no-fund", source(snapshot()));
    const hindsight = (...args) => sh(folder, join(folder, "node_modules/.bin/hindsight"), ...args);
    expect(hindsight("reproduce", "packets")).toContain(" 0 failed");
    const ratios = hindsight("sweep", "sweep.ts", "--jobs", "2", "--json")
      .split("\n")
      .filter((line) => line.startsWith("{"))
      .map((line) => JSON.parse(line).ratio.lower);
    expect(ratios).toEqual([1.5, 1.25]);
    sh(folder, process.execPath, join(ROOT, "node_modules/typescript/bin/tsc"));
  },
);
