import type { Model } from "../contracts.js";
/**
 * How a model speaks of the steps of one run. The steps come in their order, so these functions may keep count. A request
 * is called "#3" by its index, from 0. Where one is left out, or gives nothing, the data is spelt out.
 */
export interface Words<M extends Model> {
  /** The setup, if it reads better otherwise than as its fields. */
  setup?(): string | undefined;
  /** Without an article: "item of size 0.4". */
  request?(request: M["written"]): string | undefined;
  /** What the policy does: "opens bin 2". */
  decision?(decision: M["decision"]): string | undefined;
  /** What follows "waits until". */
  until?(until: M["until"]): string | undefined;
  /** What follows "reveals that". */
  reveal?(secret: M["secret"]): string | undefined;
}
