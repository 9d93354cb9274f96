import type { DecisionEvent, Instance, Model } from "../contracts.js";

/**
 * When a policy may learn of a request, for the check that no view shows the future. By default that is at the request's
 * `time`, or else at the decision whose number is the request's, and the check leaves out the input from that request on.
 */
export interface Disclosure<M extends Model> {
  /** The earliest time of a decision that may depend on this request; without times, the earliest number of one, from 0. */
  revealedAt?(request: M["request"], setup: M["setup"], index: number): number;
  /** The requests, changed only in what is still secret of the one at `index`, or of those from it on. */
  alter?(instance: Instance<M>, index: number): readonly M["request"][];
  /** In place of `revealedAt`, where the policy's own decisions say when: whether that request is still secret after these. */
  isSecret?(earlier: readonly DecisionEvent<M>[], index: number): boolean;
}
