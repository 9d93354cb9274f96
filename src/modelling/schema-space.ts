// What a search can do with the fields of a request, to judge by their schemas.
import * as z from "zod";
import type { Random } from "../simulator/random.js";
import { clamp, drawStep, drawValue, type Quantity } from "./quantities.js";

type JsonSchema = z.core.JSONSchema.JSONSchema;

/** How far a number that its schema leaves unbounded may go, and by how many entries a list may exceed its least length. */
const [REACH, LONGER] = [12, 5];

export const describe = (schema: z.ZodType): JsonSchema =>
  z.toJSONSchema(schema, { unrepresentable: "any", io: "input" });

export const isNumeric = ({ type }: JsonSchema): boolean => type === "integer" || type === "number";

/** The ends that a schema states for a number. The limits of a safe integer are none. */
export function endsOf({
  minimum,
  maximum,
  exclusiveMinimum,
  exclusiveMaximum,
}: JsonSchema): [number?, number?] {
  const stated = (...limits: unknown[]): number | undefined =>
    limits.find((limit): limit is number => typeof limit === "number" && Math.abs(limit) < 1e9);
  return [stated(exclusiveMinimum, minimum), stated(exclusiveMaximum, maximum)];
}

function quantityOf(schema: JsonSchema): Quantity {
  const [whole, [low, high]] = [schema.type === "integer", endsOf(schema)];
  const max = high ?? Math.max(low ?? 0, 0) + REACH;
  const min = low ?? Math.min(max, 0) - REACH;
  const margin = whole ? 1 : (max - min) / 1000;
  return {
    min: min === schema.exclusiveMinimum ? min + margin : min,
    max: max === schema.exclusiveMaximum ? max - margin : max,
    whole,
  };
}

/** How to make a value of one kind, and how to change one a little. */
interface ValueMoves<Value = unknown> {
  draw(random: Random): Value;
  change(value: Value, random: Random): Value;
}

function oneOf(values: readonly unknown[]): ValueMoves {
  return { draw: (random) => random.pick(values), change: (_, random) => random.pick(values) };
}

function numberIn(quantity: Quantity): ValueMoves<number> {
  return {
    draw: (random) => drawValue(quantity, random),
    change: (value, random) => clamp(value + drawStep(quantity, value, random), quantity),
  };
}

/** Half of the lists are in order and without repeats, as a list that stands for a set has to be. */
function listOf(entry: ValueMoves, { minItems = 0, maxItems = Infinity }: JsonSchema): ValueMoves<unknown[]> {
  const longest = Math.min(maxItems, minItems + LONGER);
  function tidied(list: unknown[], random: Random): unknown[] {
    const set = [...new Set(list)].sort((a, b) => ((a as number) < (b as number) ? -1 : 1));
    return random.chance(0.5) && set.length >= minItems ? set : list;
  }
  return {
    draw: (random) =>
      tidied(
        Array.from({ length: random.int(minItems, longest) }, () => entry.draw(random)),
        random,
      ),
    change(list, random) {
      const [at, way] = [random.int(0, list.length - 1), random.int(0, 2)];
      if (list.length < longest && (way === 0 || list.length === 0))
        return tidied(list.toSpliced(random.int(0, list.length), 0, entry.draw(random)), random);
      if (way === 1 && list.length > minItems) return list.toSpliced(at, 1);
      return list.length === 0 ? list : tidied(list.with(at, entry.change(list[at], random)), random);
    },
  };
}

/** A tuple or an object. */
function recordOf(
  parts: readonly (readonly [string, ValueMoves])[],
  empty: () => object,
): ValueMoves<object> {
  return {
    draw: (random) =>
      Object.assign(empty(), Object.fromEntries(parts.map(([key, part]) => [key, part.draw(random)]))),
    change(record, random) {
      if (parts.length === 0) return record;
      const [key, part] = random.pick(parts);
      return Object.assign(empty(), record, { [key]: changed(part, Reflect.get(record, key), random) });
    },
  };
}

const changed = (moves: ValueMoves, value: unknown, random: Random): unknown =>
  value === undefined ? moves.draw(random) : moves.change(value, random);

/** Undefined for a value of which the schema says too little, such as any text. */
function movesFor(schema: JsonSchema): ValueMoves | undefined {
  if (schema.type === "boolean") return oneOf([false, true]);
  if (schema.type === "null") return oneOf([null]);
  if ("const" in schema) return oneOf([schema.const]);
  if (schema.enum) return oneOf(schema.enum);
  if (isNumeric(schema)) return numberIn(quantityOf(schema));
  const branches = (schema.anyOf ?? schema.oneOf)?.flatMap((each) => movesFor(each as JsonSchema) ?? []);
  if (branches?.length) {
    const draw = (random: Random): unknown => random.pick(branches).draw(random);
    return { draw, change: (_, random) => draw(random) };
  }
  const named = Object.entries(schema.prefixItems ?? schema.properties ?? {}).map(
    ([key, part]) => [key, movesFor(part as JsonSchema)] as const,
  );
  const parts = named.filter((part): part is readonly [string, ValueMoves] => part[1] !== undefined);
  if (schema.prefixItems) return parts.length === named.length ? recordOf(parts, () => []) : undefined;
  if (schema.properties)
    return (schema.required ?? []).every((key) => parts.some(([known]) => known === key))
      ? recordOf(parts, () => ({}))
      : undefined;
  const entry = schema.type === "array" && schema.items ? movesFor(schema.items as JsonSchema) : undefined;
  return entry && listOf(entry, schema);
}

export interface SchemaSpace {
  /** The range of each number, and of the entries of each list of numbers. */
  readonly fields: Record<string, Quantity>;
  /** A field that is needed, and of which no value can be made. */
  readonly unknown?: string;
  /** `value` gives one of the `fields`. */
  draw(value: (field: string) => number, random: Random): object;
  /** Changes a field that is no plain number, if there is one. */
  flip?(request: object, random: Random): object;
}

export function spaceOfFields(shape: Readonly<Record<string, z.ZodType>>): SchemaSpace {
  const fields: Record<string, Quantity> = {};
  const [numbers, others]: [string[], [string, ValueMoves][]] = [[], []];
  let unknown: string | undefined;
  for (const [name, schema] of Object.entries(shape)) {
    const described = describe(schema);
    const moves = movesFor(described);
    const entries = described.type === "array" && !described.prefixItems && (described.items as JsonSchema);
    if (entries && isNumeric(entries) && !entries.enum) fields[name] = quantityOf(entries);
    if (isNumeric(described) && !described.enum && !("const" in described)) {
      fields[name] = quantityOf(described);
      numbers.push(name);
    } else if (moves) others.push([name, moves]);
    else if (!schema.safeParse(undefined).success) unknown ??= name;
  }
  const rest = recordOf(others, () => ({}));
  return {
    fields,
    unknown,
    draw: (value, random) => ({
      ...Object.fromEntries(numbers.map((name) => [name, value(name)])),
      ...rest.draw(random),
    }),
    flip: others.length > 0 ? rest.change : undefined,
  };
}
