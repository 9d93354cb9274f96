import * as z from "zod";
import { parseJson } from "../../io/json.js";
import { toJson } from "../../io/serialize.js";
import { readText } from "../../io/text-file.js";
import { writeWhole } from "../../io/write.js";
import { InputError } from "../../simulator/errors.js";
import type { GameSpec, Turn } from "../../simulator/parts/game-rules.js";
import type { Model, Problem } from "../../simulator/problem.js";
import { parseWith } from "../../simulator/schema.js";
import { PROOF_FORMAT } from "../engine/stored/automaton-file.js";
import { parseGame } from "../engine/stored/game-file.js";
import { POLICY_FORMAT, type PolicyTable } from "../engine/stored/policy-table.js";
import { claimFields } from "../engine/stored/proof-fields.js";
import { isFromProve, type ProofCertificate } from "../prove/certificate.js";
import { DISTRIBUTION_FORMAT, type InputDistribution } from "./distribution.js";

/** The version of the file's layout, the models' position keys included. A change to it needs a migration. */
export const CERTIFICATE_FORMAT = 1;

/** What the adversary does in a position: takes a turn, or stops and shows an offline solution of this value. */
export type Instruction = { readonly turn: Turn } | { readonly offline: unknown; readonly value: number };

/** A strategy with which the adversary forces `value` on every deterministic policy. */
export interface Certificate<M extends Model = Model> {
  readonly kind: "certificate";
  readonly format: number;
  readonly value: number;
  readonly game: GameSpec<M>;
  /** By the key of a position. */
  readonly strategy: Readonly<Record<string, Instruction>>;
}

const schema = z.strictObject({
  kind: z.literal("certificate"),
  format: z.literal(CERTIFICATE_FORMAT),
  ...claimFields,
  strategy: z.record(
    z.string(),
    z.union(
      [z.strictObject({ turn: z.json() }), z.strictObject({ offline: z.json(), value: z.number() })],
      "must be { turn } or { offline, value }",
    ),
  ),
});

export function parseCertificate<M extends Model>(problem: Problem<M>, data: unknown): Certificate<M> {
  const certificate = parseWith(schema, data);
  return { ...certificate, game: parseGame(problem, certificate.game) };
}

/** Any proof that `solve` writes. */
export type AnyCertificate<M extends Model = Model> = Certificate<M> | InputDistribution<M> | PolicyTable<M>;

const FORMATS = { certificate: CERTIFICATE_FORMAT, distribution: DISTRIBUTION_FORMAT, policy: POLICY_FORMAT };

/** The problem that a certificate names. */
export function problemIn(data: unknown): unknown {
  const { game, alphabet } = Object(data);
  return (isFromProve(data) ? alphabet : game)?.problem;
}

/** The JSON in a file that calls itself one of those, or something from `prove`, and the problem that it names. */
export async function readCertificateFile(
  path: string,
): Promise<{ id: string; data: AnyCertificate | ProofCertificate }> {
  const { value } = await parseJson(readText(path), path);
  const [{ kind, format }, id] = [(value ?? {}) as AnyCertificate, problemIn(value)];
  const latest = isFromProve(value) ? PROOF_FORMAT : Object.hasOwn(FORMATS, kind) && FORMATS[kind];
  if (typeof kind !== "string" || !latest || typeof id !== "string")
    throw new InputError(
      `${path}: this is no certificate; hindsight solve --save writes one, as does prove --save`,
    );
  if (Number(format) > latest)
    throw new InputError(`${path}: it has format ${format}, from a later version of Hindsight`);
  return { id, data: value as AnyCertificate };
}

/** With a position or an input on each line, so that it can be read. */
export function saveCertificate(path: string, certificate: AnyCertificate): void {
  const field = ({ certificate: "strategy", distribution: "inputs", policy: "lines" } as const)[
    certificate.kind
  ];
  const { [field]: body, ...head } = certificate as unknown as Record<string, object>;
  const isList = Array.isArray(body);
  const lines = Object.entries(body).map(
    ([key, part]) => `${isList ? "" : `${JSON.stringify(key)}:`}${toJson(part)}`,
  );
  const [open, close] = isList ? "[]" : "{}";
  writeWhole(path, [`${toJson(head).slice(0, -1)},"${field}":${open}\n`, lines.join(",\n"), `\n${close}}\n`]);
}
