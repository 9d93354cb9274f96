import { instant, slack } from "../base/numbers/instant.js";
import { InstanceError } from "./errors.js";
import type { Input, OriginRules } from "./parts/origin.js";
import type { Model } from "./problem.js";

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
