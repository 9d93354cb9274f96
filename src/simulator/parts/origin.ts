import { instant, slack } from "../../base/numbers/rounding.js";
import type { Instance, Model } from "../contracts.js";
import { InstanceError } from "../errors.js";

/** Takes a reading from one origin to another. */
export type Shift = (reading: number) => number;

/**
 * Where a model keeps its readings of the clock, or of the ruler, if moving them all alike changes no value. An input that
 * starts far from 0 is then played and solved near 0, where doubles are finer, and its solutions are moved back.
 */
export interface OriginRules<M extends Model> {
  /** Where a request lies. */
  reading(request: M["written"]): number;
  /** The readings in the setup, if it has any. */
  readingsIn?(setup: M["setup"]): readonly number[];
  /** The shortest stretch that a request brings, which rounding must not swallow. */
  shortest?(setup: M["setup"]): { of(request: M["written"]): number | undefined }["of"];
  setup?(setup: M["setup"], shift: Shift): M["setup"];
  request(request: M["request"], shift: Shift): M["request"];
  /** Without this, and without `solution`, they are taken to hold no reading. */
  decision?(decision: M["decision"], shift: Shift): M["decision"];
  solution?(solution: M["solution"], shift: Shift): M["solution"];
}

export type Input<M extends Model> = Pick<Instance<M>, "setup" | "requests">;

/** An input that starts nearer to 0 than this stays where it is. */
const FAR = 1e5;

/** An origin is a multiple of this, so that taking a round number off an input changes no digit of a result. */
const ROUND = 1000;

/** The reading from which an input is counted. It is 0 unless all of the input is far out on one side. */
export function originOf<M extends Model>(
  rules: OriginRules<M> | undefined,
  { setup, requests }: Input<M>,
): number {
  if (!rules || requests.length === 0) return 0;
  let nearest = rules.reading(requests[0]);
  if (Math.abs(nearest) < FAR) return 0;
  const side = Math.sign(nearest);
  for (let index = 1; index < requests.length; index++) {
    const reading = rules.reading(requests[index]);
    if (side * reading < side * nearest) nearest = reading;
  }
  for (const reading of rules.readingsIn?.(setup) ?? [])
    if (side * reading < side * nearest) nearest = reading;
  return side * nearest < FAR ? 0 : nearest - (nearest % ROUND);
}

/**
 * Counts readings from an origin. A double near 1.7e12 that was written as ….1 is off by 1e-4, and that error is left
 * behind: where a decimal much coarser than the doubles denotes the reading, it is what the reading means.
 */
export function since(origin: number): Shift {
  return (reading) => {
    const offset = reading - origin;
    if (Number.isInteger(offset)) return offset;
    const step = 2 ** (Math.floor(Math.log2(Math.abs(reading))) - 52);
    const parts = 10 ** Math.floor(-Math.log10(4 * step));
    const decimal = Math.round(offset * parts) / parts;
    return origin + decimal === reading ? decimal : offset;
  };
}

export const back =
  (origin: number): Shift =>
  (offset) =>
    origin + offset;

/** An instance as it is counted from its origin. */
export interface Local<M extends Model> {
  readonly origin: number;
  readonly instance: Instance<M>;
}

const known = new WeakMap<object, Local<Model>>();

/** Undefined for an instance that starts near 0 as it is. */
export function localOf<M extends Model>(
  rules: OriginRules<M> | undefined,
  instance: Instance<M>,
): Local<M> | undefined {
  if (!rules) return undefined;
  const remembered = known.get(instance) as Local<M> | undefined;
  if (remembered) return remembered;
  const origin = originOf(rules, instance);
  if (origin === 0) return undefined;
  const shift = since(origin);
  const setup = rules.setup?.(instance.setup, shift) ?? instance.setup;
  const requests = Object.freeze(instance.requests.map((request) => rules.request(request, shift)));
  const local = { origin, instance: Object.freeze({ ...instance, setup, requests }) };
  if (Object.isFrozen(instance)) known.set(instance, local);
  return local;
}

/** A solution that was found near 0, in the input's own readings. */
export function solutionFrom<M extends Model>(
  rules: OriginRules<M> | undefined,
  origin: number,
  solution: M["solution"],
): M["solution"] {
  return rules?.solution && origin !== 0 ? rules.solution(solution, back(origin)) : solution;
}

/** A stretch of fewer instants than this is played, but with a warning. */
const COARSE = 100;

/** Why doubles cannot hold a stretch that begins at `reading`, when they count from `origin`; if they cannot. */
export function lossOf(stretch: number | undefined, reading: number, origin: number): string | undefined {
  if (stretch === undefined || (stretch > slack(reading - origin) && reading + stretch / 2 > reading))
    return undefined;
  return `a length of ${stretch} is lost in rounding at ${reading}: doubles cannot hold both`;
}

/** Refuses an input with a stretch that rounding swallows, and warns of one that it blurs. */
export function checkResolution<M extends Model>(
  rules: OriginRules<M> | undefined,
  { setup, requests }: Input<M>,
  origin: number,
  warn: (message: string) => void,
): void {
  const shortest = rules?.shortest?.(setup);
  if (!rules || !shortest) return;
  let blurred: M["request"] | undefined;
  for (let index = 0; index < requests.length; index++) {
    const stretch = shortest(requests[index]);
    const reading = rules.reading(requests[index]);
    const loss = lossOf(stretch, reading, origin);
    if (loss !== undefined) throw new InstanceError(["requests", index], loss);
    if (stretch !== undefined && stretch < COARSE * instant(reading - origin)) blurred ??= requests[index];
  }
  if (blurred === undefined) return;
  const reading = rules.reading(blurred);
  const grain = instant(reading - origin).toPrecision(2);
  warn(
    `a length of ${shortest(blurred)} at ${reading} is blurred by rounding, as times ${grain} apart count as equal there`,
  );
}
