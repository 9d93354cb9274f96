// A fingerprint cannot see the environment, a file that a player opens, or an import whose path is computed. Playing again can.
import { ROUNDING } from "../../base/numbers/rounding.js";
import { groupBy } from "../../base/structures/lists.js";
import { InputError } from "../../simulator/errors.js";
import type { Warn } from "../../simulator/instance.js";
import type { Executor } from "./executor.js";
import type { Cell, OkCell } from "./manifest.js";

/** Beyond a cell for each policy and for each source, more are played up to this many, and for this long. */
const [MOST_CELLS, SECONDS] = [200, 2];

const differ = (one: number, other: number): boolean =>
  one !== other && !(Math.abs(one - other) <= ROUNDING * Math.min(Math.abs(one), Math.abs(other)));

/** What has changed, if anything. An optimum may have had more time or less, so its intervals need only meet. */
function changeIn(before: OkCell, now: OkCell): string | undefined {
  if (before.requests !== now.requests) return `${now.requests} requests, and not ${before.requests}`;
  if (differ(before.value, now.value)) return `the value ${now.value}, and not ${before.value}`;
  const [low, high] = [
    Math.max(before.optimum.lower, now.optimum.lower),
    Math.min(before.optimum.upper, now.optimum.upper),
  ];
  return low > high && differ(low, high) ? "another optimum" : undefined;
}

/** The cells to play, of which so many first ones are played whatever time that takes. */
function chosenAmong(cells: readonly OkCell[]): [OkCell[], number] {
  const shortestFirst = cells.toSorted((a, b) => a.requests - b.requests || a.cell - b.cell);
  const firstsBy = (keyOf: (cell: OkCell) => unknown): OkCell[] =>
    groupBy(shortestFirst, keyOf).map(([first]) => first);
  const needed = new Set([...firstsBy(({ player }) => player), ...firstsBy(({ set }) => set)]);
  const stride = Math.ceil(cells.length / MOST_CELLS);
  const more = [
    ...firstsBy(({ player, set }) => [player, set]),
    ...firstsBy(({ player, set, params }) => [player, set, params]),
    ...shortestFirst.filter((_, at) => at % stride === 0),
  ];
  return [[...new Set([...needed, ...more])].slice(0, Math.max(needed.size, MOST_CELLS)), needed.size];
}

/** Plays some stored cells again, and refuses a folder whose results the experiment no longer gives. */
export async function recheck(
  folder: string,
  cells: readonly OkCell[],
  executor: Executor,
  warn: Warn,
): Promise<void> {
  const play = async ({ cell }: Cell): Promise<Cell> =>
    (await executor.play({ cells: [cell], worst: [], isRecheck: true }))[0].cell;
  const [chosen, needed] = chosenAmong(cells);
  let deadline = Infinity;
  try {
    for (const [at, stored] of chosen.entries()) {
      if (at === needed) deadline = performance.now() + 1000 * SECONDS;
      if (performance.now() > deadline) break;
      const [now, which] = [await play(stored), `cell ${stored.cell} (${stored.player}, ${stored.set})`];
      if (now.status !== "ok") {
        warn(`${folder}: ${which} has a result, but now gives: ${now.reason}; has the experiment changed?`);
        return;
      }
      const change = changeIn(stored, now);
      if (change === undefined) continue;
      for (let again = 0; again < 3; again++) {
        const other = await play(stored);
        if (other.status === "ok" && changeIn(now, other) === undefined) continue;
        warn(
          `${folder}: ${which} plays differently each time, so a change to the experiment would go unnoticed`,
        );
        return;
      }
      throw new InputError(
        `${folder}: it holds a different experiment (${which} now has ${change}, though the files that it imports are the same); choose another folder`,
      );
    }
  } finally {
    await executor.close();
  }
}
