import { sumOf } from "../../base/numbers/rounding.js";
import type { Model } from "../../simulator/problem.js";
import type { Random } from "../../simulator/random.js";
import type { Landscape, Moves, WitnessedInput } from "./landscape.js";
import type { Part, Pattern } from "./pattern.js";

/** The most requests in all parts together, unless the pattern came with more. */
const MOST_REQUESTS = 10;

export const sizeOf = (parts: readonly Part[]): number => sumOf(parts, ({ requests }) => requests.length);

/** A start and a block, or groups of equal requests. */
export function startPattern<M extends Model>(
  inputs: Landscape<M, WitnessedInput<M>>,
  random: Random,
): Pattern<M> {
  const { setup, requests: drawn } = inputs.start(random);
  const requests = drawn.slice(0, MOST_REQUESTS / 2);
  if (random.chance(0.5))
    return { setup, parts: requests.map((request) => ({ requests: [request], times: 1 })) };
  const start = requests.length > 2 ? random.int(0, 1) : 0;
  const parts: Part<M>[] = [
    { requests: requests.slice(0, start), times: "once" },
    { requests: requests.slice(start), times: 1 },
  ];
  return { setup, parts: parts.filter((part) => part.requests.length > 0) };
}

/** Changes which requests belong together, and how often they come. */
function rearranged<M extends Model>(parts: readonly Part<M>[], index: number, random: Random): Part<M>[] {
  const part = parts[index];
  const { requests, times } = part;
  const [at, rank] = [random.int(0, requests.length - 1), random.int(0, parts.length)];
  const count = times === "once" ? 0 : times;
  const counted = (other: number): Part<M>[] =>
    parts.with(index, { requests, times: other > 0 ? other : "once" });
  return random.pick<() => Part<M>[]>([
    () => counted(count + 1),
    () => counted(count - 1),
    () => parts.toSpliced(index, 1),
    () => parts.toSpliced(index, 1).toSpliced(rank, 0, part),
    () =>
      parts.toSpliced(
        index,
        1,
        { requests: requests.slice(0, at), times },
        { requests: requests.slice(at), times },
      ),
    () =>
      parts.toSpliced(index, 2, { requests: [...requests, ...(parts[index + 1]?.requests ?? [])], times }),
    () => parts.toSpliced(rank, 0, { requests: [requests[at]], times: 1 }),
    () => parts.toSpliced(0, 0, { requests: [requests[at]], times: "once" }),
  ])();
}

/** The model's moves on each part, and those of the parts among each other. */
export function patternMoves<M extends Model>(
  inputs: Landscape<M, WitnessedInput<M>>,
  from: Pattern<M>,
): Moves<Pattern<M>> {
  const { setup } = from;
  const moves = inputs.movesAround({ setup, requests: from.parts.flatMap(({ requests }) => requests) });
  const most = Math.max(MOST_REQUESTS, sizeOf(from.parts));
  const tidy = (parts: readonly Part<M>[]): Pattern<M> => ({
    setup,
    parts: parts.filter(({ requests }) => requests.length > 0),
  });
  const inputOf = ({ requests }: Part<M>): WitnessedInput<M> => ({ setup, requests });
  const replaced = (parts: readonly Part<M>[], index: number, { requests }: WitnessedInput<M>): Part<M>[] =>
    parts.with(index, { requests, times: parts[index].times });

  function* inEachPart({ parts }: Pattern<M>, way: "fewer" | "roundings"): Generator<Pattern<M>> {
    for (const [index, part] of parts.entries())
      for (const input of moves[way](inputOf(part))) yield tidy(replaced(parts, index, input));
  }

  return {
    rescalings: () => [],
    roundings: (pattern) => inEachPart(pattern, "roundings"),

    *fewer(pattern) {
      for (const index of pattern.parts.keys()) yield tidy(pattern.parts.toSpliced(index, 1));
      yield* inEachPart(pattern, "fewer");
    },

    mutate(pattern, random) {
      let parts = pattern.parts.length > 0 ? pattern.parts : [{ requests: [], times: 1 }];
      const edit = (index: number): Part<M>[] =>
        replaced(parts, index, moves.mutate(inputOf(parts[index]), random));
      const owners = parts.flatMap(({ requests }, index) => requests.map(() => index));
      const index = random.pick(owners) ?? 0;
      if (owners.length === 0 || random.chance(0.75)) parts = edit(index);
      else {
        const before = parts;
        parts = rearranged(parts, index, random);
        // A copy of a request does little until it is changed.
        if (sizeOf(parts) > sizeOf(before)) parts = edit(parts.findIndex((part) => !before.includes(part)));
      }
      return sizeOf(parts) > most ? this.mutate(pattern, random) : tidy(parts);
    },

    numbers({ parts }) {
      const each = parts.flatMap((part) => moves.numbers(inputOf(part)) ?? []);
      if (each.length < parts.length) return undefined;
      return {
        values: each.flatMap(({ values }) => values),
        scales: each.flatMap(({ scales }) => scales),
        with(values) {
          const left = [...values];
          return tidy(
            each.map((numbers, index) => ({
              requests: numbers.with(left.splice(0, numbers.values.length)).requests,
              times: parts[index].times,
            })),
          );
        },
      };
    },
  };
}
