import type { Model } from "../simulator/problem.js";
import type { Refutation } from "../tools/refute/refutation.js";
import type { RefuteSettings } from "../tools/refute/refute.js";
import { type ModelLike, modelOf } from "./models.js";

/** The adversary that `refute` answers, and how much work it may spend. */
export interface RefuteOptions<M extends Model> extends RefuteSettings<M> {
  readonly problem: ModelLike<M>;
}

/**
 * Plays the policy's side against an adversary as well as it can, and returns the best response. If the result is
 * `exhaustive`, no policy does better; otherwise it is evidence, and no proof.
 *
 * @example
 * const { ratio, exhaustive } = await refute({ problem: binPacking, adversary: yao.with({ n: 12 }) });
 * const { holds, steps } = await refute({ problem: "line-tsp", adversary: "./mine.ts", bound: 2 });
 */
export async function refute<M extends Model>(options: RefuteOptions<M>): Promise<Refutation<M>> {
  const { refuteModel } = await import("../tools/refute/refute.js");
  const result: unknown = await refuteModel(await modelOf(options.problem), options);
  return result as Refutation<M>;
}
