// Resource augmentation. A setup may have the field `offline`, with the fields in which the optimum's setup differs from the policy's.
// As it is a part of the setup, every instance, game and certificate carries it along.
import { exactly, plainFraction } from "../base/numbers/fraction.js";
import { InstanceError, show } from "./errors.js";
import type { Instance, Model, Problem } from "./problem.js";
import { fieldsOf, parseWith, under } from "./schema.js";

/** Some fields of a setup. Those in `offline` hold for the optimum alone. */
export type SetupInput<M extends Model> = Partial<M["setup"]> & { readonly offline?: Partial<M["setup"]> };

type SetupFields = Readonly<Record<string, unknown>>;

/** The fields in which the optimum's setup differs, if it does. A problem may have a field of that name for its own ends. */
export function offlineFieldsOf(problem: Problem, setup: object | undefined): SetupFields | undefined {
  const offline = (setup as { offline?: SetupFields } | undefined)?.offline;
  return offline === undefined || "offline" in fieldsOf(problem.setup) ? undefined : offline;
}

/** The policy's setup, without what it says of the optimum. */
export function onlineSetupOf<Setup extends object>(problem: Problem, setup: Setup): Setup {
  if (offlineFieldsOf(problem, setup) === undefined) return setup;
  const { offline: _, ...online } = setup as SetupFields;
  return online as Setup;
}

/** One of these fields that the optimum never reads. */
export const policyFieldAmong = (
  { policyFields = [], inputFields = [] }: Problem,
  fields: object,
): string | undefined => [...policyFields, ...inputFields].find((key) => key in fields);

/** Validates a setup, and fills in its defaults. */
export function parseBothSetups<M extends Model>(problem: Problem<M>, given: object): M["setup"] {
  const [fields, online] = [offlineFieldsOf(problem, given), onlineSetupOf(problem, given)];
  const setup = parseWith(problem.setup, online);
  if (fields === undefined) return setup;
  try {
    if (Object(fields) !== fields || Array.isArray(fields))
      throw new InstanceError([], `must be an object with fields of the setup, got ${show(fields)}`);
    const idle = policyFieldAmong(problem, fields);
    if (idle !== undefined) throw new InstanceError([idle], "it has no effect on the optimum");
    const whole = Object.entries(parseWith(problem.setup, { ...online, ...fields }));
    const offline = whole.filter(([key]) => fields[key] !== undefined);
    return offline.length > 0 ? { ...setup, offline: Object.fromEntries(offline) } : setup;
  } catch (error) {
    throw under(["offline"], error);
  }
}

const offlineSetups = new WeakMap<object, object>();

/** The setup under which the optimum plays. */
export function offlineSetupOf<M extends Model>(problem: Problem<M>, setup: M["setup"]): M["setup"] {
  const fields = offlineFieldsOf(problem, setup);
  if (!fields) return setup;
  if (!offlineSetups.has(setup))
    offlineSetups.set(setup, Object.freeze({ ...onlineSetupOf(problem, setup), ...fields }));
  return offlineSetups.get(setup) as M["setup"];
}

/** The same requests as the optimum has them. It throws an `InstanceError` if they are no input under its setup. */
export function offlineInstanceOf<M extends Model>(problem: Problem<M>, instance: Instance<M>): Instance<M> {
  const setup = offlineSetupOf(problem, instance.setup);
  if (setup === instance.setup) return instance;
  try {
    return { ...instance, setup, ...problem.prepare?.(setup, instance.requests, () => {}) };
  } catch (error) {
    throw error instanceof InstanceError ? new InstanceError(error.path, forOptimum(error.reason)) : error;
  }
}

export const forOptimum = (rule: string): string => `under the optimum's setup, ${rule}`;

/**
 * A setup that preparing an input has made of the `given` one, with the same `offline` fields. Where that has put a number into
 * other units, as it does the capacity of bins, the optimum's number follows.
 */
export function keepingOffline<Setup extends object>(problem: Problem, given: Setup, prepared: Setup): Setup {
  const fields = offlineFieldsOf(problem, given);
  if (!fields || prepared === given) return prepared;
  const inNewUnits = (key: string): unknown => {
    const numbers = [fields, given, prepared].map((setup) => (setup as SetupFields)[key]);
    if (!numbers.every(Number.isFinite) || numbers[1] === numbers[2] || numbers[1] === 0) return fields[key];
    const [own, before, after] = (numbers as number[]).map((each) => plainFraction(each) ?? exactly(each));
    return own.mul(after).div(before).valueOf();
  };
  return {
    ...prepared,
    offline: Object.fromEntries(Object.keys(fields).map((key) => [key, inNewUnits(key)])),
  };
}

/** Whether the policy may beat the optimum in this run. */
export const isAugmented = <M extends Model>(
  problem: Problem<M>,
  instance: Instance<M>,
  solution: M["solution"],
): boolean =>
  offlineFieldsOf(problem, instance.setup) !== undefined || Boolean(problem.augmented?.(instance, solution));

/**
 * Whether an input says nothing of the worst case, as both sides have the value 0. Its ratio counts as 1, which would hide
 * that all others are below 1.
 */
export const saysNothing = (problem: Problem, setup: object, online: number, offline: number): boolean =>
  online === 0 && offline === 0 && offlineFieldsOf(problem, setup) !== undefined;
