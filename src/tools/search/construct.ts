import { below } from "../../base/numbers/rounding.js";
import { elaborate, shareForElaborating } from "./elaborate.js";
import { type Explored, type ExplorePlan, explore } from "./explore.js";
import type { Target } from "./landscape.js";
import type { SearchPool } from "./pool.js";
import { keepsOrder } from "./sequences.js";
import type { SearchSpec } from "./tasks.js";

/** The share of the evaluations in which the adversary may choose among its requests. */
const FOR_CHOICES = 1 / 12;

const highest = ({ finalists }: Explored): number => Math.max(...finalists.map(({ ratio }) => ratio));

/** Looks for a construction: first for a sequence, and then for a few requests to choose from, which count only if they force more. */
export async function construct(
  pool: SearchPool,
  plan: ExplorePlan,
  { problem, mutations }: Target,
  setup: object,
): Promise<Explored & { readonly query: SearchSpec }> {
  const { query, evaluations, onProgress = () => {} } = plan;
  const free: SearchSpec = { ...query, inputs: "choices" };
  const within = async (stage: SearchSpec, share: number, before?: Explored): Promise<Explored> => {
    const later = shareForElaborating(mutations, setup, before ? 0 : share);
    const report = (done: number, ratio: number): void =>
      onProgress(done + (before?.evaluations ?? 0), Math.max(ratio, before ? highest(before) : ratio));
    const annealed = await explore(pool, {
      ...plan,
      query: stage,
      evaluations: share - later,
      onProgress: report,
    });
    return elaborate(pool, annealed, { query: stage, mutations, evaluations: later, onProgress: report });
  };
  if (!keepsOrder(problem, setup)) return { ...(await within(free, evaluations)), query: free };

  const rest = Math.floor(evaluations * FOR_CHOICES);
  const ordered = await within(query, evaluations - rest);
  if (rest === 0 || pool.isStopped() || highest(ordered) === Infinity) return { ...ordered, query };
  const chosen = await within(free, rest, ordered);
  const both = { evaluations: ordered.evaluations + chosen.evaluations, isAbandoned: chosen.isAbandoned };
  return below(highest(ordered), highest(chosen))
    ? { ...chosen, ...both, query: free }
    : { ...ordered, ...both, query };
}
