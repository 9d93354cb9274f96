import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { writeWhole } from "../io/save.js";
import { toJson } from "../io/serialize.js";
import { InputError } from "../simulator/errors.js";
import type { Warn } from "../simulator/instance.js";
import { fileError } from "../support/text-file.js";
import type { Cell, Manifest } from "./manifest.js";
import { filesIn, MANIFEST, RESULTS_FILE, rankOf, readCells, readManifest, readWorst } from "./results.js";
import { isWorse, type Played, type Rank } from "./round.js";

function isAlive(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A killed process that nobody has waited for still answers.
    return !existsSync(`/proc/${pid}/stat`) || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Keeps a second sweep on this machine out. A lock from a crash, or from another machine, is taken over. */
function lock(path: string): void {
  const [host, pid] = existsSync(path) ? readFileSync(path, "utf8").split(" ") : [];
  if (host === hostname() && Number(pid) !== process.pid && Number(pid) > 0 && isAlive(Number(pid))) {
    throw new InputError(`${path}: another sweep, process ${pid}, is writing here`);
  }
  writeFileSync(path, `${hostname()} ${process.pid}`);
}

function checkFolder(folder: string, manifest: Manifest, warn: Warn): void {
  if (!existsSync(join(folder, MANIFEST))) {
    if (filesIn(folder, /^(results.*\.jsonl|worst.*\.json)$/).length > 0)
      throw new InputError(`${folder}: it has results but no ${MANIFEST}; choose another folder`);
    writeWhole(join(folder, MANIFEST), [`${JSON.stringify(manifest, null, 1)}\n`]);
    return;
  }
  const stored = readManifest(folder);
  if (stored.fingerprint !== manifest.fingerprint) {
    const [before, now]: Record<string, unknown>[] = [stored, manifest].map(({ experiment, seed }) => ({
      ...experiment,
      seed,
    }));
    const changed = Object.keys(now).filter(
      (key) => JSON.stringify(before[key]) !== JSON.stringify(now[key]),
    );
    throw new InputError(
      `${folder}: it holds a different experiment (what differs: ${changed.join(", ")}); choose another folder`,
    );
  }
  if (stored.version !== manifest.version)
    warn(`${folder}: begun with version ${stored.version}, and going on with ${manifest.version}`);
}

/** A result folder that is open for writing. Each shard has files of its own. */
export class Store {
  /** What is on disk for each cell, from any shard. */
  readonly statuses = new Map<number, Cell["status"]>();
  readonly worst: (Rank | undefined)[];
  private readonly results: string;

  constructor(
    private readonly folder: string,
    private readonly manifest: Manifest,
    private readonly suffix: string,
    warn: Warn,
  ) {
    this.results = join(folder, `results${suffix}.jsonl`);
    try {
      mkdirSync(folder, { recursive: true });
      checkFolder(folder, manifest, warn);
      lock(`${this.results}.lock`);
      appendFileSync(this.results, "");
      for (const path of filesIn(folder, RESULTS_FILE)) this.load(path);
    } catch (error) {
      throw fileError(folder, error);
    }
    this.worst = manifest.experiment.policies.map((_, player) =>
      existsSync(this.worstPath(player)) ? rankOf(readWorst(this.worstPath(player))) : undefined,
    );
  }

  /** The pictures go first: a crash in between then costs a round, never a picture. */
  add(played: readonly Played[]): void {
    for (const { cell, drawing } of played) {
      const player = this.manifest.experiment.policies.indexOf(cell.player);
      const worst = drawing && { cell: cell.cell, player: cell.player, drawing };
      if (!worst || !isWorse(rankOf(worst), this.worst[player])) continue;
      writeWhole(this.worstPath(player), [toJson(worst)]);
      this.worst[player] = rankOf(worst);
    }
    try {
      appendFileSync(this.results, played.map(({ cell }) => `${toJson(cell)}\n`).join(""));
    } catch (error) {
      throw fileError(this.results, error);
    }
  }

  close(): void {
    rmSync(`${this.results}.lock`, { force: true });
  }

  private worstPath(player: number): string {
    return join(this.folder, `worst${this.suffix}-${player}.json`);
  }

  private load(path: string): void {
    const { cells, length } = readCells(path, this.manifest.cells);
    for (const { cell, status } of cells)
      if (this.statuses.get(cell) !== "ok") this.statuses.set(cell, status);
    if (path !== this.results) return;
    truncateSync(path, length);
    if (length > 0 && readFileSync(path).at(-1) !== 10) appendFileSync(path, "\n");
  }
}
