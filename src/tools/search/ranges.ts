// The box of parameters in which `tune` looks.
import * as z from "zod";
import { InputError, messageOf, show } from "../../simulator/errors.js";
import type { Policy } from "../../simulator/policy.js";
import type { Random } from "../../simulator/random.js";
import { fieldsOf, parseWith } from "../../simulator/schema.js";
import { unknownName } from "../../simulator/suggest.js";

/** For each parameter, its lowest and its highest value. */
export type Ranges = Readonly<Record<string, readonly [low: number, high: number]>>;

export type ParamValues = Readonly<Record<string, number>>;

export interface ParamRange {
  readonly name: string;
  readonly low: number;
  readonly high: number;
  readonly whole: boolean;
}

export function parseRanges(policy: Policy, ranges: Ranges): ParamRange[] {
  const fields = fieldsOf(policy.schema);
  const owner = `policy "${policy.name}"`;
  if (Object.keys(fields).length === 0) throw new InputError(`${owner} has no parameters to tune`);
  if (Object.keys(ranges ?? {}).length === 0)
    throw new InputError(
      `tune needs the range of a parameter; those of ${owner} are ${Object.keys(fields).join(", ")}`,
    );
  return Object.entries(ranges).map(([name, range]) => {
    if (!Object.hasOwn(fields, name))
      throw new InputError(`${owner}: ${unknownName("parameter", name, Object.keys(fields))}`);
    if (!(Array.isArray(range) && range.length === 2 && range.every(Number.isFinite) && range[0] <= range[1]))
      throw new InputError(
        `the range of ${name} must be a low and a high number, in that order, got ${show(range)}`,
      );
    const [low, high] = range;
    const whole = z.toJSONSchema(fields[name], { unrepresentable: "any", io: "input" }).type === "integer";
    // An end that is itself excluded, as 0 is for a positive number, will do.
    const margin = whole ? 0 : (high - low) * 1e-9;
    for (const [end, inner] of [
      [low, low + margin],
      [high, high - margin],
    ]) {
      try {
        if (!fields[name].safeParse(inner).success) parseWith(fields[name], end);
      } catch (error) {
        throw new InputError(`${owner}: each end of the range of ${name} ${messageOf(error)}`);
      }
    }
    return { name, low, high, whole };
  });
}

/** How far apart two points are, in widths of the box. */
export const distance = (box: readonly ParamRange[], one: ParamValues, other: ParamValues): number =>
  Math.hypot(...box.map(({ name, low, high }) => (one[name] - other[name]) / (high - low || 1)));

/** A point of the box, within `reach` widths of a centre if there is one. It has no more digits than that reach calls for. */
export function drawParams(
  box: readonly ParamRange[],
  random: Random,
  centre?: ParamValues,
  reach = 1,
): ParamValues {
  const draw = ({ name, low, high, whole }: ParamRange): number => {
    const radius = Math.max(reach * (high - low), whole ? 1 : 0);
    const [from, to] = centre
      ? [Math.max(centre[name] - radius, low), Math.min(centre[name] + radius, high)]
      : [low, high];
    if (whole) return random.int(Math.ceil(from), Math.floor(to));
    const decimals = Math.min(Math.max(Math.ceil(-Math.log10(radius / 100)), 0), 100);
    return Math.min(Math.max(Number(random.between(from, to).toFixed(decimals)), low), high);
  };
  return Object.fromEntries(box.map((range) => [range.name, draw(range)]));
}

/** The point at a share of the way from one to another. */
export function between(
  box: readonly ParamRange[],
  from: ParamValues,
  to: ParamValues,
  share: number,
): ParamValues {
  const numberFor = ({ name, whole }: ParamRange): number => {
    const value = share === 1 ? to[name] : from[name] + share * (to[name] - from[name]);
    return whole ? Math.round(value) : value;
  };
  return Object.fromEntries(box.map((range) => [range.name, numberFor(range)]));
}
