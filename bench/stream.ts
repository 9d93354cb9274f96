import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median } from "simple-statistics";
import { type Figure, hindsight, node, ROOT, ratioFigure, type Section, sideBySide } from "./measure.js";

/** The last release in which a run was no stream. */
const RELEASE = "e83ab8e";

/** The garbage collector moves a single time by up to a fifth. */
const ROUNDS = 15;

/** Builds the release in a folder. That needs the repository's history. */
function isBuilt(folder: string): boolean {
  const steps = `git clone -q "${ROOT}" "${folder}" && cd "${folder}" && git checkout -q ${RELEASE} && npm ci`;
  return spawnSync(steps, { shell: true, stdio: "ignore" }).status === 0;
}

function* againstRelease(folder: string): Generator<Figure> {
  const against = `against \`run\` at ${RELEASE}`;
  if (!isBuilt(folder)) {
    yield { figure: `A million items, ${against}`, measured: "not measured: that commit could not be built" };
    return;
  }
  const contenders = [[folder, "run"], ...["play", "followed", "run"].map((way) => [ROOT, way])];
  const rounds = Array.from({ length: ROUNDS }, () =>
    contenders.map((args): number[] => JSON.parse(node([join(ROOT, "bench/one-stream.js"), ...args]) ?? "")),
  );
  if (new Set(rounds.flat().map(([, bins]) => bins)).size > 1)
    throw new Error("the ways disagree on the bins");
  const [then, ...now] = contenders.map((_, at) => median(rounds.map((round) => round[at][0])));
  const ways = ["`play` and `record`", "`play`, a subscriber to every event, and `record`", "`run`"];
  for (const [at, way] of ways.entries())
    yield ratioFigure(`A million items through ${way}, ${against}`, [now[at], then], { atMost: 1.5 });
}

async function following(folder: string, rows: number): Promise<Figure> {
  const path = join(folder, "items.csv");
  writeFileSync(path, `size\n${Array.from({ length: rows }, (_, at) => 20 + ((37 * at) % 81)).join("\n")}\n`);
  const words = [
    ..."run bin-packing --policy first-fit --set capacity=150 --time-limit 0 --input".split(" "),
    path,
  ];
  const times = await sideBySide(
    3,
    () => hindsight(...words, "--follow"),
    () => hindsight(...words),
  );
  // The prefixes of an input that is there at once add up to three times its length at most.
  return ratioFigure(`\`run --follow\` on ${rows} rows of CSV, against \`run\``, times, { atMost: 4 });
}

export const stream: Section = async function* () {
  const folder = mkdtempSync(join(tmpdir(), "hindsight-"));
  try {
    yield* againstRelease(join(folder, "release"));
    for (const rows of [100_000, 1_000_000]) yield await following(folder, rows);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
};
