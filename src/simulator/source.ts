import type { Observable } from "rxjs";
import type { Adversary } from "./adversary.js";
import type { FixedInput } from "./feed.js";
import { type InstanceInput, type ParseOptions, parseInstance } from "./instance.js";
import type { Model, Problem } from "./problem.js";

/** An input that is known in full: an instance, or a list of requests. */
export type FixedSource<M extends Model> = InstanceInput<M> | readonly M["written"][];

/** Whatever can play the adversary's part. All but an `Adversary` are oblivious. */
export type Source<M extends Model> =
  Adversary<M> | FixedSource<M> | Iterable<M["written"]> | Observable<M["written"]>;

export function isAdversary<M extends Model>(source: Source<M>): source is Adversary<M> {
  return (source as Partial<Adversary<M>> | undefined)?.kind !== undefined;
}

export function isFixed<M extends Model>(source: Source<M>): source is FixedSource<M> {
  return Array.isArray(source) || (source as Partial<InstanceInput<M>> | undefined)?.requests !== undefined;
}

export function fixInput<M extends Model>(
  problem: Problem<M>,
  source: FixedSource<M>,
  options: ParseOptions<M>,
): FixedInput<M> {
  const instance = parseInstance(problem, Array.isArray(source) ? { requests: source } : source, options);
  return { instance, source: instance.name ?? "instance", randomInput: false };
}
