import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod";
import { toJson } from "../../io/serialize.js";
import { fileError } from "../../io/text-file.js";
import { InputError, messageOf } from "../../simulator/errors.js";
import { type Warn, warnOnConsole } from "../../simulator/instance.js";
import { parseWith } from "../../simulator/schema.js";
import type { Drawing } from "../drawing/drawing.js";
import { type Cell, cellSchema, FORMAT, type Manifest, manifestSchema, recordSchema } from "./manifest.js";
import { isWorse, type Played } from "./round.js";

export const MANIFEST = "manifest.json";

export interface Worst {
  readonly cell: number;
  readonly player: string;
  readonly drawing: Drawing;
}

const [number, range] = [z.number(), z.tuple([z.number(), z.number()])];
const shapes = z.array(
  z.object({
    type: z.enum(["box", "outline", "rule", "route", "line", "dot", "note"]),
    step: number,
    x1: number,
    y1: number,
    x2: number,
    y2: number,
    cover: number.optional(),
    label: z.string().optional(),
    group: z.string().optional(),
    isBacklog: z.boolean().optional(),
    symbol: z.enum(["ring", "cross", "diamond", "up", "down"]).optional(),
    stroke: z.enum(["dashed", "thick"]).optional(),
    isSpoilt: z.boolean().optional(),
  }),
);

const drawingSchema: z.ZodType<Drawing> = z.object({
  run: recordSchema,
  kind: z.enum(["stacks", "lanes", "paths"]),
  axes: z.tuple([z.string(), z.string()]),
  legend: z.string().optional(),
  backlog: z.string().optional(),
  capacity: number.optional(),
  names: z.array(z.string()).optional(),
  command: z.string().optional(),
  pairs: z.array(
    z.object({
      scale: z.enum(["whole", "overview", "close-up"]),
      frame: z.object({ x: range, y: range, backlog: number.optional() }),
      online: shapes,
      offline: shapes,
    }),
  ),
  requests: z.array(z.string()).optional(),
  stages: z
    .array(
      z.object({
        requests: z.int(),
        value: recordSchema.shape.value,
        optimum: recordSchema.shape.ratio.optional(),
        ratio: recordSchema.shape.ratio.optional(),
        online: shapes,
        offline: shapes,
      }),
    )
    .optional(),
});

const worstSchema: z.ZodType<Worst> = z.object({ cell: z.int(), player: z.string(), drawing: drawingSchema });

function parse<T>(schema: z.ZodType<T>, text: string, place: string): T {
  try {
    return parseWith(schema, JSON.parse(text.replace(/^\ufeff/, "")));
  } catch (error) {
    throw new InputError(`${place}: damaged: ${messageOf(error)}`);
  }
}

function bytesOf(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw fileError(path, error);
  }
}

export function readManifest(folder: string): Manifest {
  const path = join(folder, MANIFEST);
  if (!existsSync(path))
    throw new InputError(`${folder}: this is no result folder, as it has no ${MANIFEST}`);
  const text = bytesOf(path).toString();
  const { format } = parse(z.object({ format: z.int() }), text, path);
  if (format > FORMAT)
    throw new InputError(`${path}: it has format ${format}, from a later version of Hindsight`);
  return parse(manifestSchema, text, path);
}

/**
 * The cells in a results file, and the length of its whole lines. What follows them was torn by a crash. A line that is `damaged`
 * holds no cell, so its cell is missing, and is played again.
 */
export function readCells(path: string, total: number): { cells: Cell[]; length: number; damaged: string[] } {
  const bytes = bytesOf(path);
  const [cells, damaged]: [Cell[], string[]] = [[], []];
  let [start, line] = [0, 1];
  for (
    let end = bytes.indexOf(10);
    end >= 0;
    [start, end, line] = [end + 1, bytes.indexOf(10, end + 1), line + 1]
  ) {
    const text = bytes.toString("utf8", start, end);
    // After a power cut, what never reached the disk reads as zeros. Those cells are missing, and are played again.
    if (text.trim() === "" || text.includes("\0")) continue;
    try {
      const cell = parse(cellSchema, text, `${path}:${line}`);
      if (cell.cell < total) cells.push(cell);
      else damaged.push(`${path}:${line}: damaged: the experiment has no cell ${cell.cell}`);
    } catch (error) {
      damaged.push(messageOf(error));
    }
  }
  // An editor may have dropped the last line end of a line that is whole.
  try {
    cells.push(parse(cellSchema, bytes.toString("utf8", start), path));
    return { cells, length: bytes.length, damaged };
  } catch {
    return { cells, length: start, damaged };
  }
}

const playedSchema = z.array(
  z.object({ cell: cellSchema, drawing: drawingSchema.optional(), warnings: z.array(z.string()).optional() }),
);

/** What a worker on another machine has sent. */
export const parsePlayed = (text: string): Played[] => parse(playedSchema, text, "a worker's answer");

/** Undefined for a damaged picture, which costs no result. */
export function readWorst(path: string, warn: Warn): Worst | undefined {
  try {
    return parse(worstSchema, bytesOf(path).toString(), path);
  } catch (error) {
    warn(`${messageOf(error)}; running the sweep again draws this picture anew`);
    return undefined;
  }
}

export const rankOf = ({ cell, drawing }: Worst): { cell: number; ratio: number } => ({
  cell,
  ratio: drawing.run.ratio.lower,
});

/** All that some folders hold of one experiment. */
export interface Results {
  readonly manifest: Manifest;
  /** In order. Of two that conflict, the first read is here. */
  readonly cells: readonly Cell[];
  readonly missing: readonly number[];
  /** The cells that were played twice, with different results. */
  readonly conflicts: readonly number[];
  /** Each policy's worst run. */
  readonly worst: readonly Worst[];
}

export const filesIn = (folder: string, pattern: RegExp): string[] =>
  readdirSync(folder)
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => join(folder, name));

export const RESULTS_FILE = /^results.*\.jsonl$/;

function merge(folders: readonly string[], manifest: Manifest, warn: Warn): Results {
  const cells = new Map<number, Cell>();
  const conflicts = new Set<number>();
  const worst = new Map<string, Worst>();
  let damage: string | undefined;
  for (const folder of folders) {
    const files = filesIn(folder, RESULTS_FILE).map((path) => readCells(path, manifest.cells));
    damage ??= files.flatMap(({ damaged }) => damaged)[0];
    for (const cell of files.flatMap((file) => file.cells)) {
      const known = cells.get(cell.cell);
      // A failed cell may have been tried again.
      if (!known || known.status === "failed") cells.set(cell.cell, cell);
      else if (cell.status !== "failed" && toJson(known) !== toJson(cell)) conflicts.add(cell.cell);
    }
    for (const run of filesIn(folder, /^worst.*\.json$/).flatMap((path) => readWorst(path, warn) ?? [])) {
      const known = worst.get(run.player);
      if (isWorse(rankOf(run), known && rankOf(known))) worst.set(run.player, run);
    }
  }
  if (damage !== undefined && cells.size < manifest.cells)
    warn(`${damage}; running the sweep again plays what is missing`);
  const numbers = Array.from({ length: manifest.cells }, (_, cell) => cell);
  return {
    manifest,
    cells: numbers.flatMap((cell) => cells.get(cell) ?? []),
    missing: numbers.filter((cell) => !cells.has(cell)),
    conflicts: [...conflicts].sort((a, b) => a - b),
    worst: manifest.experiment.policies.flatMap((player) => worst.get(player) ?? []),
  };
}

/**
 * Reads result folders. Those of one experiment, such as its shards, are merged.
 *
 * @example
 * const [{ manifest, cells }] = readResults(["results/fits"]);
 */
export function readResults(folders: readonly string[], warn: Warn = warnOnConsole): Results[] {
  const experiments = new Map<string, { manifest: Manifest; folders: string[] }>();
  for (const folder of folders) {
    const manifest = readManifest(folder);
    const known = experiments.get(manifest.fingerprint) ?? { manifest, folders: [] };
    experiments.set(manifest.fingerprint, { ...known, folders: [...known.folders, folder] });
  }
  return [...experiments.values()].map((each) => merge(each.folders, each.manifest, warn));
}
