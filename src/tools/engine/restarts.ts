/** A candidate with its figures. Higher ones are better, and `score` decides between equal ratios. */
export interface Ranked<Candidate = unknown> {
  readonly candidate: Candidate;
  readonly ratio: number;
  readonly score: number;
  /** The name of the seed that it stems from, if any. */
  readonly source?: string;
}

/** One restart of a search. Its result depends on nothing but this and what is searched. */
export interface Restart<Candidate> {
  readonly index: number;
  readonly steps: number;
  /** An earlier find to go on from. */
  readonly from?: Candidate;
  readonly source?: string;
}

export interface Climbed<Best extends Ranked> {
  readonly best: Best;
  readonly evaluations: number;
}

export function isBetter(one: Ranked, other: Ranked): boolean {
  return one.ratio > other.ratio || (one.ratio === other.ratio && one.score > other.score);
}

/** A chain builds only on those at least this many before it, so this many can run at once, on any number of cores. */
export const WINDOW = 16;

const LONGEST_CHAIN = 20_000;
const SHORTEST_CHAIN = 250;

export interface Restarts<Best extends Ranked> {
  readonly evaluations: number;
  /** How many chains to keep under way. */
  readonly width: number;
  /** Candidates that are known to be good, the best first. One chain in four goes on from these. */
  readonly seeds?: readonly Best[];
  climb(chain: Restart<Best["candidate"]>): Climbed<Best> | Promise<Climbed<Best>>;
  isStopped(): boolean;
  onProgress?(evaluations: number, ratio: number): void;
}

/** The first of the best. */
export const bestOf = <Best extends Ranked>(finds: readonly Best[]): Best =>
  finds.reduce((best, each) => (isBetter(each, best) ? each : best));

/** Runs the chains: at first from scratch, and later two in three from one of the best finds so far. */
export async function restart<Best extends Ranked>({
  evaluations,
  width,
  seeds = [],
  climb,
  isStopped,
  onProgress,
}: Restarts<Best>): Promise<Climbed<Best> & { readonly climbs: readonly Climbed<Best>[] }> {
  const length = Math.min(Math.max(Math.ceil(evaluations / (4 * WINDOW)), SHORTEST_CHAIN), LONGEST_CHAIN);
  const chains = Math.ceil(evaluations / length);
  const running: Promise<unknown>[] = [];
  const climbs: Climbed<Best>[] = [];
  /** Nothing beats an infinite ratio, so the search ends with the first chain that finds one. */
  let last = chains - 1;
  let [spent, highest] = [0, -Infinity];
  const isSeeded = (index: number): boolean => seeds.length > 0 && index % 4 === 1;

  /** Seeded chains and the others keep apart, so that a strong seed does not crowd out a new idea. */
  function originOf(index: number, known: number): Best | undefined {
    const elite = climbs
      .slice(0, known)
      .filter((_, other) => isSeeded(other) === isSeeded(index))
      .sort((a, b) => b.best.ratio - a.best.ratio || b.best.score - a.best.score);
    const chosen =
      index % 3 === 0 ? undefined : elite[index % 3 === 1 ? 0 : index % Math.min(elite.length, 7)];
    if (chosen || !isSeeded(index)) return chosen?.best;
    return seeds[Math.floor(index / (known > 1 ? 12 : 4)) % seeds.length];
  }

  async function run(index: number): Promise<void> {
    const known = Math.max(0, index - WINDOW + 1);
    await Promise.all(running.slice(Math.max(0, known - WINDOW), known));
    const origin = originOf(index, known);
    const steps = Math.min(length, evaluations - index * length);
    climbs[index] = await climb({ index, steps, from: origin?.candidate, source: origin?.source });
    if (climbs[index].best.ratio === Infinity) last = Math.min(last, index);
    [spent, highest] = [spent + climbs[index].evaluations, Math.max(highest, climbs[index].best.ratio)];
    onProgress?.(spent, highest);
  }

  const feed = async (): Promise<void> => {
    while (running.length <= last && (running.length === 0 || !isStopped())) {
      const task = run(running.length);
      running.push(task);
      await task;
    }
  };
  await Promise.all(Array.from({ length: Math.min(width, WINDOW) }, feed));
  const counted = climbs.slice(0, last + 1);
  return {
    best: bestOf(counted.map(({ best }) => best)),
    evaluations: counted.reduce((sum, each) => sum + each.evaluations, 0),
    climbs: counted,
  };
}
