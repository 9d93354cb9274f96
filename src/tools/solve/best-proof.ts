// A deep search can force a value by a strategy that is too large to write down. Then a lesser one has to do.
import { below } from "../../base/numbers/rounding.js";
import type { Model } from "../../simulator/problem.js";
import { Climb } from "./climb.js";
import { searchOf } from "./searched.js";
import { type Proof, proofOf } from "./strategy.js";
import { DEFAULT_SECONDS, type Limits, OutOfBudget, Watch } from "./watch.js";

type ForcedValue<M extends Model> = Climb<M>["findings"][number];

/** A larger strategy could not be read again, as a text has at most 2^29 characters. */
const MAX_POSITIONS = 2_000_000;

/** The least seconds to write down a strategy, beyond those of the search; and the seconds once that has been interrupted. */
const [LEAST_SECONDS, HURRIED_SECONDS] = [10, 2];

/** The share of the heap up to which a strategy is written down. */
const FULL = 0.85;

/** The spells of the search for a small strategy. It needs so little memory that it does not have to look at what is left. */
const SMALL_SPELLS = 32;

function watchFor({ timeLimit = DEFAULT_SECONDS, signal }: Limits, full: number): Watch {
  const limits = signal?.aborted
    ? { timeLimit: HURRIED_SECONDS }
    : { timeLimit: Math.max(LEAST_SECONDS, timeLimit), signal };
  return new Watch(limits, full);
}

function unlessLate(error: unknown): undefined {
  if (!(error instanceof OutOfBudget)) throw error;
}

/** The proof of a finding, if time and memory allow. */
async function tryProof<M extends Model>(
  { searched, value }: ForcedValue<M>,
  limits: Limits,
): Promise<Proof<M> | undefined> {
  const watch = watchFor(limits, FULL);
  watch.standing = { ...watch.standing, value };
  const onPosition = (count: number): void => {
    watch.check(count);
    if (count > MAX_POSITIONS) throw new OutOfBudget("the strategy is too large");
  };
  await watch.pause();
  return searched.leaves
    .patiently(() => watch.inOneGo(() => proofOf(searched, value, onPosition)), watch.secondsLeft)
    .catch(unlessLate);
}

/** The proof of what a short search finds that knows nothing of the deep one's strategies. */
async function smallProof<M extends Model>(first: ForcedValue<M>, limits: Limits): Promise<Proof<M>> {
  const { problem, game, rules, leaves } = first.searched;
  const watch = watchFor(limits, Infinity);
  const climb = new Climb(searchOf(problem, game, rules, leaves), watch);
  await climb.runNearby(SMALL_SPELLS).catch(unlessLate);
  const best = climb.findings.at(-1) ?? first;
  return leaves.patiently(() => proofOf(best.searched, best.value), watch.secondsLeft);
}

/** The proof of the last of these rising values, or of the most that can be written down. */
export async function bestProof<M extends Model>(
  findings: readonly ForcedValue<M>[],
  limits: Limits,
): Promise<Proof<M> & { readonly isLess: boolean }> {
  const last = findings[findings.length - 1];
  const whole = await tryProof(last, limits);
  if (whole) return { ...whole, isLess: false };
  let best = await smallProof(findings[0], limits);
  const higher = findings.filter(({ value }) => below(best.certificate.value, value));
  for (let count = higher.length >> 1; count > 0; count >>= 1) {
    const proof = await tryProof(higher[count - 1], limits);
    if (!proof) continue;
    best = proof;
    break;
  }
  return { ...best, isLess: below(best.certificate.value, last.value) };
}
