// Every reply to an adversary that draws nothing, in the order of an odometer.
import type { Source } from "../../modelling/games/choices.js";
import { InputError } from "../../simulator/errors.js";
import type { Random } from "../../simulator/random.js";
import type { Arena } from "./arena.js";
import { choicesOf, Troupe } from "./players.js";
import { COVERED, type Transpositions } from "./transpositions.js";

/** The replies from these digits on. Where a digit has a limit, it stays below that. */
export interface Branch {
  readonly digits: readonly number[];
  readonly limits: readonly number[];
}

export const ROOT: Branch = { digits: [], limits: [] };

/** What is left of a branch: nothing, a part, or numbers to choose, of which there is no end. */
export type Rest = Branch | "covered" | "continuous";

function playsDifferently({ contest: { adversary, problem } }: Arena): InputError {
  return new InputError(
    `adversary "${adversary.label}" plays differently when a reply is played again: it and ${problem.id} must keep nothing between runs`,
  );
}

/** Plays the replies of a branch for as long as `goesOn` holds. */
export async function walk(
  arena: Arena,
  branch: Branch,
  goesOn: () => boolean,
  merged?: Transpositions,
): Promise<Rest> {
  const [digits, limits] = [[...branch.digits], [...branch.limits]];
  let ending: Rest | undefined;
  const step = (): void => {
    const widths: number[] = [];
    const source: Source = (_step, _draw, index, asked) => {
      if (typeof asked !== "number") ending = "continuous";
      else widths[index] = asked;
      return digits[index];
    };
    try {
      const troupe = new Troupe(arena, () => source);
      if (troupe.judge(merged?.follow(() => widths.length >= digits.length)))
        arena.noteOutcome(() => choicesOf(troupe.trails)[0]);
    } catch (error) {
      if (error !== COVERED) throw error;
    }
    if (ending || arena.isSettled) return;
    if (limits.some((limit, index) => !(limit <= widths[index]))) throw playsDifferently(arena);
    for (let index = digits.length; index < widths.length; index++)
      [digits[index], limits[index]] = [0, widths[index]];
    while (digits.length > 0 && ++digits[digits.length - 1] === limits[digits.length - 1]) {
      digits.pop();
      limits.pop();
    }
    if (digits.length === 0) ending = "covered";
  };
  await arena.repeat(() => !ending && merged?.isSound !== false && goesOn(), step);
  return ending ?? { digits, limits };
}

/** Cuts branches at their first forks, until there are so many or none forks. */
export function split(branches: readonly Branch[], count: number): Branch[] {
  const forkOf = ({ digits, limits }: Branch): number => {
    const fork = digits.findIndex((digit, index) => digit + 1 < limits[index]);
    return fork < 0 ? Infinity : fork;
  };
  const parts = [...branches];
  while (parts.length < count) {
    const forks = parts.map(forkOf);
    const fork = Math.min(...forks);
    if (fork === Infinity) break;
    const place = forks.indexOf(fork);
    const { digits, limits } = parts[place];
    parts.splice(
      place,
      1,
      { digits, limits: limits.with(fork, digits[fork] + 1) },
      { digits: [...digits.slice(0, fork), digits[fork] + 1], limits: limits.slice(0, fork + 1) },
    );
  }
  return parts;
}

/**
 * Knuth's estimate of the plays that cover every reply, from random ones: the mean product of the numbers of options on
 * their way. Undefined if one of them has a number to choose.
 */
export async function estimatePlays(
  arena: Arena,
  random: Random,
  goesOn: () => boolean,
): Promise<number | undefined> {
  let [sum, done, isContinuous] = [0, 0, false];
  await arena.repeat(
    () => !isContinuous && goesOn(),
    () => {
      const troupe = new Troupe(arena, () => (_step, _draw, _index, asked) => {
        isContinuous ||= typeof asked !== "number";
        return isContinuous ? undefined : random.int(0, (asked as number) - 1);
      });
      troupe.judge();
      done++;
      for (const trail of troupe.trails)
        sum += trail.flat().reduce((product, draw) => product * ("count" in draw ? draw.count : 1), 1);
    },
  );
  return isContinuous ? undefined : sum / Math.max(done, 1);
}
