import { earlier } from "../../../base/numbers/rounding.js";
import type { Instance } from "../../../simulator/problem.js";
import { meanOn, type StochasticJob, type StochasticScheduling } from "../model.js";

/** An order of some jobs on one machine, by its last job. */
interface Sequence {
  readonly end: number;
  readonly cost: number;
  readonly job: number;
  readonly before?: Sequence;
}

/** The cheapest order of every set of jobs. With releases, a dearer order that ends sooner may lead further. */
function bestSequences(jobs: readonly StochasticJob[], machine: number): (Sequence | undefined)[] {
  const means = jobs.map((job) => meanOn(job, machine));
  const fronts: Sequence[][] = [[{ end: 0, cost: 0, job: -1 }]];
  for (let set = 1; set < 2 ** jobs.length; set++) {
    const found: Sequence[] = [];
    for (const [job, { release, weight }] of jobs.entries()) {
      if (!(set & (1 << job)) || means[job] === Infinity) continue;
      for (const before of fronts[set ^ (1 << job)]) {
        const end = Math.max(before.end, release) + means[job];
        found.push({ end, cost: before.cost + weight * end, job, before });
      }
    }
    const front: Sequence[] = [];
    for (const each of found.sort((a, b) => a.cost - b.cost || a.end - b.end))
      if (front.length === 0 || earlier(each.end, front[front.length - 1].end)) front.push(each);
    fronts.push(front);
  }
  return fronts.map(([cheapest]) => cheapest);
}

/** The best schedule if every time were its mean, by dynamic programming over sets of jobs; undefined if told to stop. */
export function bestForMeans(
  { setup, requests }: Instance<StochasticScheduling>,
  mayContinue: () => boolean,
): StochasticScheduling["solution"] | undefined {
  const sets = 2 ** requests.length;
  let costs = new Float64Array(sets).fill(Infinity, 1);
  const layers: { taken: Int32Array; sequences: (Sequence | undefined)[] }[] = [];
  for (let machine = 0; machine < setup.machines; machine++) {
    if (!mayContinue()) return undefined;
    const sequences = bestSequences(requests, machine);
    const own = Float64Array.from(sequences, (each) => each?.cost ?? Infinity);
    const [next, taken] = [costs.slice(), new Int32Array(sets)];
    for (let set = 1; set < sets; set++) {
      for (let part = set; part > 0; part = (part - 1) & set) {
        const cost = own[part] + costs[set ^ part];
        if (cost < next[set]) [next[set], taken[set]] = [cost, part];
      }
    }
    costs = next;
    layers.push({ taken, sequences });
  }
  const queues = [];
  for (let [machine, set] = [setup.machines - 1, sets - 1]; set > 0; set ^= layers[machine--].taken[set]) {
    const { taken, sequences } = layers[machine];
    for (let last = sequences[taken[set]]; last?.before; last = last.before)
      queues.push({ job: last.job, machine, notBefore: requests[last.job].release });
  }
  return queues.reverse();
}
