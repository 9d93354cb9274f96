import * as z from "zod";
import { sortBy } from "../base/structures/lists.js";
import { InputError, InstanceError, show } from "./errors.js";
import { MAX_REQUESTS } from "./limits.js";
import {
  forOptimum,
  keepingOffline,
  offlineInstanceOf,
  offlineSetupOf,
  parseBothSetups,
  type SetupInput,
} from "./offline.js";
import { checkResolution, originOf } from "./parts/origin.js";
import type { Instance, Model, Problem } from "./problem.js";
import { parseOften, parseWith, under } from "./schema.js";

export type Warn = (message: string) => void;

export const warnOnConsole: Warn = (message) => console.warn(`warning: ${message}`);

/** Passes each message on only the first time. */
export function onceEach(warn: Warn): Warn {
  const said = new Set<string>();
  return (message) => {
    if (!said.has(message)) warn(message);
    said.add(message);
  };
}

/** An instance as a user writes it. */
export interface InstanceInput<M extends Model> {
  readonly problem?: string;
  readonly name?: string;
  readonly setup?: SetupInput<M>;
  readonly requests: readonly M["written"][];
}

export interface ParseOptions<M extends Model> {
  /** Fields that override the instance's setup. */
  readonly setup?: SetupInput<M>;
  readonly warn?: Warn;
}

const envelope = z.strictObject({
  problem: z.string().optional(),
  name: z.string().optional(),
  setup: z.looseObject({}).optional(),
  requests: z.custom<unknown[]>(Array.isArray, "must be a list"),
});

/** The instances made here, which need no second validation, with the problem of each. */
const validated = new WeakMap<object, Problem>();

/** The problem for which an instance was made, unless it has been copied since. */
export const problemOf = (instance: Instance): Problem | undefined => validated.get(instance);

export function deepFreeze<T>(value: T): T {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

/** A validated setup with its defaults, frozen so that players can be shown it. */
export function parseSetup<M extends Model>(problem: Problem<M>, setup: object): M["setup"] {
  try {
    return deepFreeze(parseBothSetups(problem, setup));
  } catch (error) {
    throw under(["setup"], error);
  }
}

/** Refuses a setup that lacks what the policy is told of the whole input, where that input is not there yet. */
export function expectAnnounced({ id, announced = [] }: Problem, setup: object, whose: string): void {
  const missing = announced.find((field) => Reflect.get(setup, field) === undefined);
  if (missing !== undefined)
    throw new InputError(
      `a policy for ${id} is told ${missing} at the start, so the setup of ${whose} must give it`,
    );
}

export function parseRequest<M extends Model>(
  problem: Problem<M>,
  setup: M["setup"],
  data: unknown,
): M["written"] {
  const request = parseOften(problem.request, data);
  const broken = problem.validate?.(request, setup);
  if (broken !== undefined) throw new InstanceError([], broken);
  const offline = offlineSetupOf(problem, setup);
  const brokenOffline = offline === setup ? undefined : problem.validate?.(request, offline);
  if (brokenOffline !== undefined) throw new InstanceError([], forOptimum(brokenOffline));
  return request;
}

/** The same for a request of an instance, in which nothing may be left open. */
export function parseWholeRequest<M extends Model>(
  problem: Problem<M>,
  setup: M["setup"],
  data: unknown,
): M["written"] {
  const request = parseRequest(problem, setup, data);
  if (problem.lateFields)
    for (const field of problem.lateFields)
      if ((request as Record<string, unknown>)[field] === undefined)
        throw new InstanceError([field], "is missing");
  return request;
}

/** Lists of requests that nobody else holds. */
const unshared = new WeakSet<object>();

/** Lets an instance keep those of these requests that need no change. A million copies would take as much memory again. */
export const handOver = (requests: readonly unknown[]): void => void unshared.add(requests);

function isCopy(copy: object, original: object): boolean {
  const [names, originalNames] = [Object.keys(copy), Object.keys(original)];
  const isSame = (name: string, at: number): boolean =>
    name === originalNames[at] && Object.is(Reflect.get(copy, name), Reflect.get(original, name));
  return (
    Object.getPrototypeOf(copy) === Object.prototype &&
    !Object.isFrozen(copy) &&
    names.length === originalNames.length &&
    names.every(isSame)
  );
}

function parseRequests<M extends Model>(
  problem: Problem<M>,
  setup: M["setup"],
  data: readonly unknown[],
): M["written"][] {
  const isUnshared = unshared.has(data);
  const requests = (isUnshared ? data : [...data]) as M["written"][];
  for (let index = 0; index < requests.length; index++) {
    try {
      const request = parseWholeRequest(problem, setup, requests[index]);
      if (!(isUnshared && isCopy(request, requests[index]))) requests[index] = request;
    } catch (error) {
      throw under(["requests", index], error);
    }
  }
  return requests;
}

/** Brings requests that are each valid into their final form and order. A search plays this as it is, as sealing takes time. */
export function arrangeInput<M extends Model>(
  problem: Problem<M>,
  input: { readonly setup: M["setup"]; readonly requests: readonly M["written"][] },
  warn: Warn,
): Instance<M> {
  const { time, origin } = problem;
  checkResolution(origin, input, originOf(origin, input), warn);
  // Preparing comes first, so that it can name a request by its index in the input.
  const { setup, requests } = problem.prepare?.(input.setup, input.requests, warn) ?? input;
  const instance = {
    problem: problem.id,
    setup: keepingOffline(problem, input.setup, setup),
    requests: time ? sortBy([...requests], time) : requests,
  };
  offlineInstanceOf(problem, instance);
  return instance;
}

/** Makes an instance of requests that are each valid and that nobody else holds. */
export function sealInstance<M extends Model>(
  problem: Problem<M>,
  { name, ...input }: { name?: string; setup: M["setup"]; requests: M["written"][] },
  warn: Warn,
): Instance<M> {
  const { setup, requests } = arrangeInput(problem, input, warn);
  const instance = Object.freeze({
    problem: problem.id,
    ...(name === undefined ? {} : { name }),
    setup: deepFreeze(setup),
    requests: Object.freeze(requests),
  });
  validated.set(instance, problem);
  return instance;
}

/**
 * Validates an instance. An `InputError` names the place and the cause of the first fault.
 *
 * @param options Overrides for the setup, and where warnings go.
 * @example
 * const instance = parseInstance(binPacking, { setup: { capacity: 10 }, requests: [{ size: 4 }] });
 */
export function parseInstance<M extends Model>(
  problem: Problem<M>,
  data: unknown,
  { setup: overrides = {}, warn = warnOnConsole, name }: ParseOptions<M> & { readonly name?: string } = {},
): Instance<M> {
  const input = validated.has(data as object) ? (data as Instance<M>) : parseWith(envelope, data);
  const isOwn = input.problem === undefined || input.problem === problem.id;
  if (!isOwn && !problem.variantOf?.includes(input.problem)) {
    throw new InstanceError(["problem"], `the instance is for ${show(input.problem)}, not for ${problem.id}`);
  }
  if (input === data && isOwn && name === undefined && Object.keys(overrides).length === 0)
    return data as Instance<M>;
  if (input.requests.length > MAX_REQUESTS) {
    throw new InstanceError(["requests"], `an instance holds at most ${MAX_REQUESTS} requests`);
  }
  const setup = parseSetup(problem, { ...input.setup, ...overrides });
  const requests = parseRequests(problem, setup, input.requests);
  return sealInstance(problem, { name: name ?? input.name, setup, requests }, warn);
}
