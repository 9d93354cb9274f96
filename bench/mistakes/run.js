// Plants each mistake of list.js in a copy of the source, and tells whether `hindsight reproduce MODEL` catches it.
// Each text on the command line picks the mistakes whose line has it. --quick and --thorough are passed on.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { loadModel } from "hindsight-sim";
import { MISTAKES } from "./list.js";

/** A mistake may make a run endless. That is noticed too, but is counted apart. */
const SECONDS = 600;

const root = fileURLToPath(new URL("../..", import.meta.url));
const words = process.argv.slice(2).filter((word) => !word.startsWith("--"));
const flags = process.argv.slice(2).filter((word) => word.startsWith("--"));

/** The claims that are about a player. Each is tested as it is among the others, so leaving those out only saves time. */
async function claimsAbout({ model, player }) {
  const isAbout = (claim) =>
    [
      claim.policy,
      claim.adversary,
      claim.scenario?.(claim.sizes[0]).adversary,
      ...(claim.policies ?? []),
    ].some((each) => each?.name === player);
  return (await (await loadModel(model)).claims()).filter(isAbout).map(({ id }) => id);
}

async function verdictOn(mistake, copy, bundle) {
  const path = join(copy, "src", mistake.file);
  const source = readFileSync(path, "utf8");
  if (!source.includes(mistake.right)) throw new Error(`${mistake.file} no longer has ${mistake.right}`);
  writeFileSync(
    path,
    source.replace(mistake.right, () => mistake.wrong),
  );
  rmSync(join(copy, "dist"), { recursive: true, force: true });
  await bundle();
  writeFileSync(path, source);

  const claims = (await claimsAbout(mistake)).flatMap((id) => ["--claim", id]);
  const command = [join(copy, "bin/hindsight.js"), "reproduce", mistake.model, ...claims, ...flags];
  const { status, stderr, error } = spawnSync(process.execPath, command, {
    encoding: "utf8",
    timeout: 1000 * SECONDS,
    killSignal: "SIGKILL",
  });
  if (error) return { verdict: "hangs", by: "" };
  if (flags.includes("--thorough")) process.stderr.write(stderr);
  const failed = [...stderr.matchAll(/^failed: \S+ (\S+),/gm)].map(([, claim]) => claim);
  return {
    verdict: status === 0 ? "missed" : "caught",
    by: status === 0 ? "" : failed.join(" ") || "an error",
  };
}

const copy = mkdtempSync(join(tmpdir(), "hindsight-"));
const verdicts = [];
try {
  for (const part of ["bin", "src", "scripts", "package.json", "tsconfig.json"])
    cpSync(join(root, part), join(copy, part), { recursive: true });
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"), "junction");
  // Without this script the command does not build the copy again.
  rmSync(join(copy, "scripts/ready.js"));
  const { bundle } = await import(pathToFileURL(join(copy, "scripts/build.js")).href);
  for (const mistake of MISTAKES) {
    const name = `${mistake.file}: ${mistake.what}`;
    if (words.length > 0 && !words.some((word) => name.includes(word))) continue;
    const { verdict, by } = await verdictOn(mistake, copy, bundle);
    verdicts.push({ verdict, folder: mistake.file.split("/")[0] });
    console.log(`${verdict.padEnd(6)}  ${name}${by && ` (${by})`}`);
  }
} finally {
  rmSync(copy, { recursive: true, force: true });
}
for (const folder of ["adversaries", "algorithms"]) {
  const own = verdicts.filter((each) => each.folder === folder);
  console.log(
    `${folder}: ${own.filter(({ verdict }) => verdict === "caught").length} of ${own.length} caught`,
  );
}
