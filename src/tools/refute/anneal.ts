import type { Choices } from "../../modelling/games/choices.js";
import { createRandom } from "../../simulator/random.js";
import type { Climbed, Ranked, Restart } from "../engine/restarts.js";
import type { Arena } from "./arena.js";
import { mutated, wildReply } from "./mutate.js";
import { choicesOf, type Trails, Troupe } from "./players.js";

/** A reply, ranked for the restarts: by its ratio negated, and then by how plain it is. */
export type RankedReply = Ranked<readonly Choices[]>;

const COLDEST = 1e-6;

/** What a choice other than the default adds to a ratio, as a share. It keeps a reply from growing where nothing is gained. */
const CLUTTER = 1e-7;

interface State {
  readonly trails: Trails;
  readonly ratio: number;
  readonly energy: number;
}

function clutterOf(trails: Trails): number {
  let clutter = 0;
  for (const trail of trails)
    for (const draws of trail)
      for (const { choice } of draws)
        if (typeof choice === "number" ? choice > 0 : choice[1] !== 0) clutter++;
  return clutter;
}

/** Simulated annealing over replies. The temperature is a share of the ratio, and falls geometrically. */
export async function anneal(
  arena: Arena,
  { index, steps, from }: Restart<readonly Choices[]>,
  isStopped: () => boolean,
): Promise<Climbed<RankedReply>> {
  const random = createRandom(arena.contest.seed, `chain ${index}`);
  const hottest = 10 ** (from ? random.between(-3.5, -1.2) : random.between(-2.3, -0.8));
  let evaluations = 0;
  let [current, best]: (State | undefined)[] = [];
  const step = (): void => {
    const progress = evaluations++ / steps;
    const troupe = current
      ? new Troupe(arena, mutated(current.trails, random, 2 + 5 * progress))
      : from && evaluations === 1
        ? Troupe.of(arena, from)
        : new Troupe(arena, wildReply(random.int(0, 2 ** random.int(1, 6)), random));
    const ratio = troupe.judge()?.lower;
    if (ratio === undefined) return;
    const { trails } = troupe;
    const next = { trails, ratio, energy: ratio * (1 + CLUTTER * clutterOf(trails)) };
    const temperature = hottest * (COLDEST / hottest) ** (progress ** 2);
    if (!current || next.energy <= current.energy * (1 + random.exponential(temperature))) current = next;
    if (!best || next.energy < best.energy) best = next;
  };
  await arena.repeat(() => evaluations < steps && !arena.isAtFloor && !isStopped(), step);
  const { trails = [], ratio = Infinity, energy = Infinity } = best ?? {};
  return {
    best: {
      candidate: choicesOf(trails),
      ratio: arena.isSettled || arena.isAtFloor ? Infinity : -ratio,
      score: -energy,
    },
    evaluations,
  };
}
