import * as z from "zod";
import { extended } from "../../modelling/fields.js";

/** The version of a result folder's layout. A change to it needs a migration. */
export const FORMAT = 1;

const point = z.record(z.string(), z.unknown());

const curve = z.object({
  label: z.string(),
  axis: z.string(),
  fixed: point,
  points: z.array(z.tuple([z.number(), z.number()])),
});

/** What a result folder says of its experiment: all that a report needs, so that none has to run the experiment's code. */
export const manifestSchema = z.object({
  format: z.int(),
  /** The package's. */
  version: z.string(),
  fingerprint: z.string(),
  seed: z.union([z.number(), z.string()]),
  cells: z.int().min(0),
  experiment: z.looseObject({
    name: z.string(),
    problem: z.string(),
    policies: z.array(z.string()),
    params: z.record(z.string(), z.array(z.unknown()).readonly()),
    trials: z.int(),
    /** Where requests have predictions: the parameters that only policies have. */
    policyParams: z.array(z.string()).optional(),
  }),
  curves: z.array(curve),
});

export type Manifest = z.output<typeof manifestSchema>;
export type Curve = z.output<typeof curve>;

const interval = z.object({ lower: extended, upper: extended });

export const recordSchema = z.object({
  problem: z.string(),
  policy: z.string(),
  source: z.string(),
  seed: z.union([z.number(), z.string()]),
  requests: z.number(),
  objective: z.enum(["min", "max"]),
  value: extended,
  optimum: interval.extend({ method: z.string() }),
  ratio: interval,
  randomized: z.boolean(),
  adaptive: z.boolean(),
  randomInput: z.boolean(),
  shortfall: extended.optional(),
  error: extended.optional(),
  measures: z.record(z.string(), extended).optional(),
});

const place = {
  cell: z.int().min(0),
  /** The policy as the experiment names it, before any swept parameter is set. */
  player: z.string(),
  /** Likewise the adversary or the file. */
  set: z.string(),
  params: point,
  trial: z.int(),
};

/** One line of a results file. A cell is skipped where a player does not apply to its setup. */
export const cellSchema = z.discriminatedUnion("status", [
  z.object({ ...place, status: z.literal("ok"), ...recordSchema.shape }),
  z.object({
    ...place,
    status: z.enum(["failed", "skipped"]),
    seed: recordSchema.shape.seed,
    reason: z.string(),
  }),
]);

export type Cell = z.output<typeof cellSchema>;
export type OkCell = Extract<Cell, { status: "ok" }>;
