// What `prove --save` writes. docs/reference/stored-files.md describes the fields.
import * as z from "zod";
import { toJson } from "../../io/serialize.js";
import { writeWhole } from "../../io/write.js";
import type { Alphabet } from "../../simulator/parts/automata.js";
import type { Model, Problem } from "../../simulator/problem.js";
import { parseWith } from "../../simulator/schema.js";
import { withAlphabet } from "../engine/stored/alphabet-file.js";
import { fraction, index, PROOF_FORMAT, tableSchema } from "../engine/stored/automaton-file.js";
import { fractionOf } from "../engine/weighted-automaton.js";
import { INFINITE } from "./whole-numbers.js";

const atLeastZero = fraction.refine((text) => !fractionOf(text)?.lt(0), "must not be negative");
const orInfinite = (schema: typeof fraction) =>
  z.union([z.literal(INFINITE), schema], 'must be a fraction such as "3/2", or "inf"');

const claims = {
  fraction: orInfinite(atLeastZero),
  strict: orInfinite(atLeastZero),
  constant: orInfinite(fraction),
};

/** Whole numbers over one denominator: a row for each online state, with an entry for each offline one that can go with it. */
const potentials = z.strictObject({
  denominator: z.int().min(1),
  rows: z.array(z.array(z.int().nullable())),
});

const walk = z.array(z.tuple([index, index]).readonly()).readonly();

/** The keys of the states that are taken for one, class by class. */
const classes = z.array(z.array(z.string()).min(1)).min(1);

const ratios = z.strictObject({
  ...claims,
  potentials: potentials.optional(),
  strictPotentials: potentials.optional(),
  /** What shows that the fraction, the constant and the strict ratio cannot be lowered. */
  witnesses: z.strictObject({
    prefix: walk,
    cycle: walk,
    constant: walk.optional(),
    strict: walk.optional(),
  }),
});

const upperHalf = ratios.extend({ table: tableSchema });

const lowerHalf = z.strictObject({
  workFunctions: z.array(z.array(atLeastZero.nullable())).min(1),
  positions: z
    .array(
      z.strictObject({
        state: index,
        work: index,
        letter: index,
        next: index,
        potential: fraction,
        rank: fraction,
      }),
    )
    .min(1),
  pace: atLeastZero,
});

const head = { format: z.literal(PROOF_FORMAT), alphabet: z.looseObject({ problem: z.string() }) };

/** `listed` says that the policy is one of the model's own, which `verify` then compares with the table. */
const named = { policy: z.string(), listed: z.boolean() };

const counts = z.array(index);

const SCHEMAS = {
  potential: upperHalf.extend({ kind: z.literal("potential"), ...head, ...named, offline: classes }),
  weights: z.strictObject({
    kind: z.literal("weights"),
    ...head,
    ...named,
    fraction: atLeastZero,
    constant: fraction,
    table: tableSchema,
    weights: z.array(atLeastZero),
    potentials,
    cycles: z.array(z.strictObject({ prefix: counts, cycle: counts.min(1), times: z.int().min(1) })).min(1),
    bins: z.array(z.strictObject({ counts, times: z.int().min(1) })).min(1),
  }),
  "best-policy": z.strictObject({
    kind: z.literal("best-policy"),
    ...head,
    ...claims,
    online: classes,
    offline: classes,
    upper: upperHalf.optional(),
    lower: lowerHalf.optional(),
    strictUpper: upperHalf.optional(),
    strictLower: lowerHalf.optional(),
  }),
};

export type Potentials = z.output<typeof potentials>;
export type PolicyRatios = z.output<typeof ratios>;
export type UpperHalf = z.output<typeof upperHalf>;
export type LowerHalf = z.output<typeof lowerHalf>;

type OfKind<Kind extends keyof typeof SCHEMAS, M extends Model> = Omit<
  z.output<(typeof SCHEMAS)[Kind]>,
  "alphabet"
> & {
  readonly alphabet: Alphabet<M>;
};

export type PotentialCertificate<M extends Model = Model> = OfKind<"potential", M>;
export type WeightsCertificate<M extends Model = Model> = OfKind<"weights", M>;
export type BestPolicyCertificate<M extends Model = Model> = OfKind<"best-policy", M>;

/** The proof of a ratio on all inputs over an alphabet: a policy's, one by weights for bin packing, or the best policy's. */
export type ProofCertificate<M extends Model = Model> =
  PotentialCertificate<M> | WeightsCertificate<M> | BestPolicyCertificate<M>;

/** Whether data calls itself something that `prove` has written. */
export const isFromProve = (data: unknown): data is ProofCertificate =>
  Object.keys(SCHEMAS).includes(Object(data).kind);

export function parseProof<M extends Model>(
  problem: Problem<M>,
  data: ProofCertificate,
): ProofCertificate<M> {
  return withAlphabet(
    problem,
    parseWith<{ alphabet: object }>(SCHEMAS[data.kind], data),
  ) as ProofCertificate<M>;
}

/** What a reader of the file looks for first. */
const HEAD = ["kind", "format", "policy", "listed", "fraction", "strict", "constant", "alphabet"];

/** With a field on each line. */
export function saveProof(path: string, proof: ProofCertificate): void {
  const fields = Object.entries({ ...Object.fromEntries(HEAD.map((name) => [name, undefined])), ...proof });
  const lines = fields.flatMap(([name, part]) => (part === undefined ? [] : `"${name}":${toJson(part)}`));
  writeWhole(path, ["{", lines.join(",\n"), "}\n"]);
}
