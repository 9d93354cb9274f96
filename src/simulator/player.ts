import * as z from "zod";
import { InputError, InstanceError, show, UnsupportedError } from "./errors.js";
import type { Model, Problem } from "./problem.js";
import type { Random } from "./random.js";
import { parseWith } from "./schema.js";
import { expectParts } from "./suggest.js";

/** `published`: the rule was read in a source. `reconstructed`: it was recalled or worked out. */
export type Basis = "published" | "reconstructed";

export type FieldSchemas = z.core.$ZodShape;
export type NoParams = Record<never, never>;
export type Params<S extends FieldSchemas> = z.output<z.ZodObject<S>>;
export type ParamsInput<S extends FieldSchemas> = Partial<z.input<z.ZodObject<S>>>;

/** What a policy or an adversary starts from. */
export interface Context<M extends Model, S extends FieldSchemas> {
  readonly setup: Readonly<M["setup"]>;
  readonly params: Params<S>;
  readonly random: Random;
}

/** What the definitions of policies and adversaries have in common. */
export interface PlayerDefinition<M extends Model, S extends FieldSchemas> {
  readonly name: string;
  readonly summary?: string;
  readonly citation?: string;
  readonly basis?: Basis;
  /** A zod schema for each parameter. */
  readonly params?: S;
  /** What to change, if the player cannot work under this setup: `"closed=true"`, say. */
  requires?(setup: Readonly<M["setup"]>, params: Params<S>): string | false | undefined;
}

/** A policy, an adversary or a predictor, with its parameters chosen. */
export interface Player<M extends Model = Model> {
  readonly kind: "policy" | "adversary" | "predictor";
  readonly problem: string;
  readonly name: string;
  /** The name with the parameters that were set, as the command line takes it. */
  readonly label: string;
  readonly summary?: string;
  readonly citation?: string;
  readonly basis?: Basis;
  readonly schema: z.ZodType;
  /** The value of every parameter, with the defaults. */
  params(): Readonly<Record<string, unknown>>;
  /** The same object for every choice of parameters. */
  readonly definition: object;
  /** What to change, if the player cannot work under this setup. */
  requires(setup: M["setup"]): string | undefined;
  /** Never there. It makes TypeScript compare players part by part, so that one of an original fits its variants. */
  fits?(model: Required<M>): void;
}

const COMMON_PARTS = ["name", "summary", "citation", "basis", "params", "requires"];

const PARTS = {
  policy: [...COMMON_PARTS, "randomized", "shiftInvariant", "create", "automaton"],
  adversary: [...COMMON_PARTS, "adaptive", "idea", "setup", "play", "stream"],
  predictor: [...COMMON_PARTS, "clairvoyant", "create"],
};

/** What a definition has on top if it was spread from a player. */
const SPREAD_PARTS = ["kind", "problem", "label", "schema", "definition", "with", "start", "open"];

/** The common part of a player, and its parameters. These are validated on first use. */
export function describePlayer<M extends Model, S extends FieldSchemas, K extends Player["kind"]>(
  kind: K,
  problem: Problem<M>,
  definition: PlayerDefinition<M, S>,
  chosen: object,
): [Player<M> & { kind: K }, () => Params<S>] {
  const owner = kind === "adversary" ? "an adversary" : `a ${kind}`;
  expectParts(owner, definition, "schema" in definition ? [...PARTS[kind], ...SPREAD_PARTS] : PARTS[kind]);
  const { name, summary, citation, basis } = definition;
  if (typeof name !== "string" || name === "") throw new InputError(`every ${kind} needs a name`);
  const schema = z.strictObject(definition.params ?? {});
  const settings = Object.entries(chosen).map(
    ([key, value]) => `${key}=${typeof value === "object" ? JSON.stringify(value) : value}`,
  );
  let parsed: Params<S> | undefined;
  const params = (): Params<S> => {
    try {
      parsed ??= Object.freeze(parseWith(schema, chosen)) as Params<S>;
      return parsed;
    } catch (error) {
      if (!(error instanceof InstanceError)) throw error;
      throw new InputError(`${kind} "${name}", parameters: ${error.message}`);
    }
  };
  if (settings.length > 0) params();
  const label = settings.length > 0 ? `${name}:${settings.join(",")}` : name;
  const requires = (setup: M["setup"]): string | undefined =>
    definition.requires?.(setup, params()) || undefined;
  return [
    {
      kind,
      problem: problem.id,
      name,
      label,
      summary,
      citation,
      basis,
      schema,
      params,
      definition,
      requires,
    },
    params,
  ];
}

/** Refuses what is no player of this kind, or belongs to another problem. */
export function expectPlayer(player: Player, kind: Player["kind"], problem: Problem): void {
  if (player?.kind !== kind) {
    const maker = `define${kind[0].toUpperCase()}${kind.slice(1)}`;
    throw new InputError(`the ${kind} must come from ${maker}, got ${show(player)}`);
  }
  if (player.problem !== problem.id && !problem.variantOf?.includes(player.problem)) {
    throw new InputError(`${kind} "${player.label}" is for ${player.problem}, not for ${problem.id}`);
  }
}

/** Whether a variant has this player from its original. It need not keep the variant's rules. */
export const isInherited = (player: Player, problem: Problem): boolean => player.problem !== problem.id;

export function expectSupport(player: Player, setup: object): void {
  const needed = player.requires(setup);
  if (needed !== undefined) throw new UnsupportedError(`${player.kind} "${player.label}" needs ${needed}`);
}

/** Whether no parameter is still to be given. */
export function hasParams(player: Player): boolean {
  try {
    player.params();
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
