import { warnOnConsole } from "../simulator/instance.js";
import type { SetupInput } from "../simulator/offline.js";
import type { Policy } from "../simulator/policy.js";
import type { Model } from "../simulator/problem.js";
import { listedAs, resolvePolicy } from "../tools/engine/players.js";
import { parseAlphabet } from "../tools/engine/stored/alphabet-file.js";
import type { ProveSettings, RatioProof } from "../tools/prove/proof.js";
import { proveOn } from "../tools/prove/prove.js";
import { type ModelLike, modelOf } from "./models.js";

/** The alphabet that `prove` works on, and the policy. */
export interface ProveOptions<M extends Model> extends ProveSettings {
  readonly problem: ModelLike<M>;
  /** A policy or its spec. Without one, the best deterministic policy is found. */
  readonly policy?: Policy<NoInfer<M>> | string;
  readonly setup?: SetupInput<NoInfer<M>>;
  /** The requests of which inputs are made, in any order and any number. */
  readonly moves: readonly NoInfer<M>["written"][];
  /** For packets: the most that one slot brings. The default is the number of slots in the longest window. */
  readonly perSlot?: number;
}

/**
 * Finds the exact ratio of a policy on all inputs that are made of the `moves`, however long, with a certificate that has been
 * verified. Without a policy, it finds the best ratio of any deterministic one. A policy that is no automaton gets a conjecture,
 * and `proved` is then false.
 *
 * @example
 * const moves = [0, 1].flatMap((deadline) => [2, 3, 5].map((weight) => ({ release: 0, deadline, weight })));
 * const { fraction, proved, worst } = await prove({ problem: packets, policy: edfAlpha, moves });
 * const { certificate, bestPolicy } = await prove({ problem: packets, moves });
 */
export async function prove<M extends Model>(options: ProveOptions<M>): Promise<RatioProof<M>> {
  const model = await modelOf(options.problem);
  const { setup, moves, perSlot, policy: given } = options;
  const alphabet = parseAlphabet(model.problem, { setup, moves, perSlot }, { warn: warnOnConsole });
  const policy = typeof given === "string" ? await resolvePolicy(given, model) : given;
  const subject = policy && { policy, listed: (await listedAs(policy, model)) !== undefined };
  return (await proveOn(model.problem, alphabet, subject, options)) as RatioProof<M>;
}
