import {
  appendFileSync,
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  statSync,
  truncateSync,
} from "node:fs";
import { join } from "node:path";
import { toJson } from "../../io/serialize.js";
import { fileError } from "../../io/text-file.js";
import { syncFolder, writeWhole } from "../../io/write.js";
import { InputError } from "../../simulator/errors.js";
import type { Warn } from "../../simulator/instance.js";
import { Lock } from "./lock.js";
import type { Cell, Manifest, OkCell } from "./manifest.js";
import type { SweepPlan } from "./plan.js";
import {
  filesIn,
  MANIFEST,
  RESULTS_FILE,
  rankOf,
  readCells,
  readManifest,
  readWorst,
  type Worst,
} from "./results.js";
import { isWorse, type Played, type Rank } from "./round.js";

/** Results are put on the disk this often. A power cut loses no more, and those are played again. */
const SYNC_MS = 1000;

/** In a folder whose manifest has an older kind of fingerprint: the newest kind, from when it was last resumed. */
const RENEWED = "fingerprint.txt";

/** Whether a folder that was begun under an older kind of fingerprint holds this experiment. */
function resumesOlder(folder: string, stored: Manifest, { manifest, older }: SweepPlan, warn: Warn): boolean {
  const path = join(folder, RENEWED);
  const known = existsSync(path) ? readFileSync(path, "utf8").trim() : stored.fingerprint;
  if (known === manifest.fingerprint) return true;
  const { missed } = older().find(({ fingerprint }) => fingerprint === known) ?? {};
  if (!missed) return false;
  if (missed.length > 0)
    warn(
      `${folder}: it has no record of ${missed.join(", ")}; if that was edited since the sweep began, choose another folder`,
    );
  writeWhole(path, [`${manifest.fingerprint}\n`]);
  return true;
}

function checkFolder(folder: string, plan: SweepPlan, warn: Warn): void {
  const { manifest } = plan;
  if (!statSync(join(folder, MANIFEST), { throwIfNoEntry: false })?.size) {
    if (filesIn(folder, /^(results.*\.jsonl|worst.*\.json)$/).length > 0)
      throw new InputError(`${folder}: it has results but no ${MANIFEST}; choose another folder`);
    writeWhole(join(folder, MANIFEST), [`${JSON.stringify(manifest, null, 1)}\n`]);
    return;
  }
  const stored = readManifest(folder);
  if (stored.fingerprint !== manifest.fingerprint && !resumesOlder(folder, stored, plan, warn)) {
    const [before, now]: Record<string, unknown>[] = [stored, manifest].map(({ experiment, seed }) => ({
      ...experiment,
      seed,
    }));
    const changed = Object.keys(now).filter(
      (key) => JSON.stringify(before[key]) !== JSON.stringify(now[key]),
    );
    throw new InputError(
      `${folder}: it holds a different experiment (what differs: ${changed.join(", ") || "code"}); choose another folder`,
    );
  }
  if (stored.version !== manifest.version)
    warn(`${folder}: begun with version ${stored.version}, and going on with ${manifest.version}`);
}

/** The cell of a policy's worst run, if it has one. */
function worstOf(cells: readonly Cell[], player: string): number[] {
  const ranks = cells.flatMap((cell) =>
    cell.status === "ok" && cell.player === player ? [{ cell: cell.cell, ratio: cell.ratio.lower }] : [],
  );
  return ranks.length === 0
    ? []
    : [ranks.reduce((worst, rank) => (isWorse(rank, worst) ? rank : worst)).cell];
}

/** A result folder that is open for writing. Each shard has files of its own. */
export class Store {
  /** What is on disk for each cell, from any shard. */
  readonly statuses = new Map<number, Cell["status"]>();
  /** The cells that had a result when the folder was opened. */
  readonly played: OkCell[] = [];
  private damage: string | undefined;
  readonly worst: (Rank | undefined)[] = [];
  /** The worst cells whose pictures are damaged, and have to be drawn again. */
  readonly undrawn: number[] = [];
  private readonly manifest: Manifest;
  private readonly results: string;
  private lock: Lock | undefined;
  private file: number | undefined;
  private syncing: NodeJS.Timeout | undefined;
  private fault: unknown;

  constructor(
    private readonly folder: string,
    plan: SweepPlan,
    private readonly suffix: string,
    warn: Warn,
  ) {
    this.manifest = plan.manifest;
    this.results = join(folder, `results${suffix}.jsonl`);
    try {
      mkdirSync(folder, { recursive: true });
      checkFolder(folder, plan, warn);
      this.lock = new Lock(`${this.results}.lock`, warn);
      this.file = openSync(this.results, "a");
      syncFolder(folder);
      for (const path of filesIn(folder, RESULTS_FILE)) this.load(path, warn);
      if (this.damage !== undefined && this.statuses.size < this.manifest.cells)
        warn(`${this.damage}; what is missing is played again`);
    } catch (error) {
      this.close();
      throw fileError(folder, error);
    }
  }

  /** The pictures go first: a crash in between then costs a round, never a picture. */
  add(played: readonly Played[]): void {
    this.lock?.check();
    this.addPictures(played);
    try {
      if (this.fault) throw this.fault;
      appendFileSync(this.file as number, played.map(({ cell }) => `${toJson(cell)}\n`).join(""));
    } catch (error) {
      throw fileError(this.results, error);
    }
    this.syncing ??= setTimeout(() => this.sync(), SYNC_MS);
  }

  addPictures(played: readonly Played[]): void {
    for (const { cell, drawing } of played) {
      const player = this.manifest.experiment.policies.indexOf(cell.player);
      const worst = drawing && { cell: cell.cell, player: cell.player, drawing };
      if (!worst || !isWorse(rankOf(worst), this.worst[player])) continue;
      this.keep(worst);
    }
  }

  /** The worst runs that this store has drawn. */
  pictures(warn: Warn): Worst[] {
    return [...this.worst.keys()].flatMap(
      (player) => (this.worst[player] && readWorst(this.worstPath(player), warn)) || [],
    );
  }

  keep(worst: Worst): void {
    const player = this.manifest.experiment.policies.indexOf(worst.player);
    writeWhole(this.worstPath(player), [toJson(worst)]);
    this.worst[player] = rankOf(worst);
  }

  close(): void {
    if (this.file !== undefined) {
      this.sync();
      closeSync(this.file);
    }
    this.lock?.release();
    if (this.fault) throw fileError(this.results, this.fault);
  }

  private sync(): void {
    clearTimeout(this.syncing);
    this.syncing = undefined;
    try {
      fsyncSync(this.file as number);
    } catch (error) {
      this.fault = error;
    }
  }

  private worstPath(player: number): string {
    return join(this.folder, `worst${this.suffix}-${player}.json`);
  }

  private load(path: string, warn: Warn): void {
    const { cells, length, damaged } = readCells(path, this.manifest.cells);
    for (const cell of cells) {
      if (this.statuses.get(cell.cell) !== "ok") this.statuses.set(cell.cell, cell.status);
      if (cell.status === "ok") this.played.push(cell);
    }
    this.damage ??= damaged[0];
    if (path !== this.results) return;
    truncateSync(path, length);
    if (length > 0 && readFileSync(path).at(-1) !== 10) appendFileSync(path, "\n");
    for (const [index, player] of this.manifest.experiment.policies.entries()) {
      if (!existsSync(this.worstPath(index))) continue;
      const worst = readWorst(this.worstPath(index), warn);
      if (worst) this.worst[index] = rankOf(worst);
      else this.undrawn.push(...worstOf(cells, player));
    }
  }
}
