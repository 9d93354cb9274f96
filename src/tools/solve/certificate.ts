import * as z from "zod";
import { parseJson } from "../../io/json.js";
import { toJson } from "../../io/serialize.js";
import { readText } from "../../io/text-file.js";
import { writeWhole } from "../../io/write.js";
import type { Entry } from "../../modelling/model.js";
import { type Adversary, defineAdversary, type Play } from "../../simulator/adversary.js";
import { Foul, InputError } from "../../simulator/errors.js";
import type { GameRules, GameSpec, Turn } from "../../simulator/game-rules.js";
import type { Model, Problem } from "../../simulator/problem.js";
import { parseWith } from "../../simulator/schema.js";
import { expectGames } from "../engine/games/rules-of.js";
import { parseGame } from "../engine/stored/game-file.js";
import { POLICY_FORMAT, type PolicyTable } from "../engine/stored/policy-table.js";
import { claimFields } from "../engine/stored/proof-fields.js";
import { isJsonSpec, resolveAdversary } from "../engine/stored/spec.js";
import {
  DISTRIBUTION_FORMAT,
  drawnInput,
  type InputDistribution,
  parseDistribution,
} from "./distribution.js";
import { replayedStrategy } from "./replayed-adversary.js";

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

/** The JSON in a file that calls itself one of those, and the problem that it names. */
export async function readCertificateFile(path: string): Promise<{ id: string; data: AnyCertificate }> {
  const { value } = await parseJson(readText(path), path);
  const { kind, format, game } = (value ?? {}) as Partial<AnyCertificate>;
  if (typeof kind !== "string" || !Object.hasOwn(FORMATS, kind) || typeof game?.problem !== "string")
    throw new InputError(`${path}: this is no certificate; hindsight solve --save writes one`);
  if (Number(format) > FORMATS[kind])
    throw new InputError(`${path}: it has format ${format}, from a later version of Hindsight`);
  return { id: game.problem, data: value as AnyCertificate };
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

function* follow<M extends Model>(rules: GameRules<M>, { strategy }: Certificate<M>): Play<M> {
  for (let position = rules.start; ; ) {
    const key = rules.key(position);
    if (!Object.hasOwn(strategy, key))
      throw new Foul("adversary", `the certificate has no answer to the position "${key}"`);
    const instruction = strategy[key];
    if (!("turn" in instruction)) return;
    position = yield* rules.play(position, instruction.turn);
  }
}

/**
 * The adversary that follows a certificate, or draws from a distribution, against any policy.
 *
 * @example
 * const { certificate } = await solveGame(binPacking, { moves: [{ size: 0.49 }, { size: 0.51 }], depth: 4 });
 * await run({ problem: binPacking, policy: firstFit, adversary: certificateAdversary(binPacking, certificate) });
 */
export function certificateAdversary<M extends Model>(
  problem: Problem<M>,
  certificate: Certificate<M> | InputDistribution<M>,
  name = "certificate",
): Adversary<M> {
  const { game } = certificate;
  expectGames(problem);
  const adaptive = certificate.kind !== "distribution";
  const rules = adaptive ? problem.game?.rules(game) : undefined;
  return defineAdversary<Model>(problem, {
    name,
    adaptive,
    setup: () => game.setup,
    requires: (setup) =>
      toJson(setup) !== toJson(game.setup) && `the setup of its game, ${toJson(game.setup)}`,
    play: !adaptive
      ? drawnInput(certificate)
      : rules
        ? () => follow(rules, certificate)
        : replayedStrategy(problem, certificate),
  }) as Adversary<M>;
}

/** The adversary that a spec names, or that follows the certificate in a file. */
export async function loadAdversary(spec: string, model: Entry): Promise<Adversary> {
  if (!isJsonSpec(spec)) return resolveAdversary(spec, model);
  const { problem } = model;
  const { data } = await readCertificateFile(spec);
  try {
    if (data.kind === "policy") throw new InputError("this is a policy, which plays as --policy");
    const parse = data.kind === "distribution" ? parseDistribution : parseCertificate;
    return certificateAdversary(problem, parse(problem, data), spec);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${spec}: ${error.message}`) : error;
  }
}
