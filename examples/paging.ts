// Paging: a cache has k slots, which start with the pages 0 to k − 1. A request for any other page is a fault, and one
// page must make room for it. The cost is the number of faults.
import { defineAdversary, defineModel, definePolicy, defineStepProblem, z } from "hindsight-sim";

const firstPages = (count: number): number[] => [...Array(count).keys()];

// A trace may call a page by any name, such as a hash. Pages are only ever compared, so their type stays that of the numbered ones.
const pageId = z.union(
  [z.int().min(0), z.string().min(1)],
  "must be a whole number from 0 on, or a name",
) as z.ZodType<number, number | string>;

export const paging = defineStepProblem({
  id: "paging",
  summary: "Evict pages so that few requests miss the cache",
  description:
    "A cache holds k pages, and a request for any other page is a fault, at which one of them must go. The cost is the number of faults.",
  objective: "min",
  setup: { slots: z.int().min(1).max(100_000).default(3) }, // k
  request: { page: pageId },
  start: ({ slots }) => ({ cache: firstPages(slots), faults: 0 }),
  // A decision is the page to evict, or null on a hit.
  decisions: ({ cache, page }): (number | null)[] => (cache.includes(page) ? [null] : cache),
  step: ({ cache, faults, page }, evicted) =>
    evicted === null ? {} : { cache: cache.with(cache.indexOf(evicted), page), faults: faults + 1 },
  value: ({ faults }) => faults,
  // What has been paid has no bearing on what is to come. This is all that `prove` needs.
  forget: () => ({ faults: 0 }),
  // Belady 1966: evict the page whose next request is furthest away.
  optimum({ requests }) {
    const due = new Map<number, number[]>(requests.map(({ page }) => [page, []]));
    for (let index = requests.length - 1; index >= 0; index--) due.get(requests[index].page)?.push(index);
    const next = (page: number): number => due.get(page)?.at(-1) ?? Infinity;
    return {
      method: "Belady's rule",
      optimal({ cache, page }) {
        due.get(page)?.pop();
        return cache.includes(page) ? null : cache.reduce((a, b) => (next(b) > next(a) ? b : a));
      },
    };
  },
  words: () => ({
    request: ({ page }) => `request for page ${page}`,
    decision: (page) => (page === null ? "has it" : `evicts page ${page}`),
  }),
  picture: (steps) => ({
    kind: "lanes",
    axes: ["request", "slot"],
    legend: "A filled bar is a fault, and an outline a hit.",
    bars: steps.map(({ view, decision, after }, request) => {
      const lane = after.cache.indexOf(view.page);
      return {
        request,
        lane,
        start: request,
        end: request + 1,
        hollow: decision === null,
        label: `${view.page}`,
      };
    }),
  }),
  mutations: {
    size: ({ slots }) => 4 * slots + 4,
    fields: ({ slots }) => ({ page: { min: 0, max: slots + 1, whole: true } }),
  },
});

const sleatorTarjan = { citation: "Sleator and Tarjan 1985", basis: "published" } as const;

export const lru = definePolicy(paging, {
  name: "lru",
  summary: "Evicts the page that was used least recently",
  ...sleatorTarjan,
  automaton: {
    // The pages of the cache, from the least recently used on.
    start: ({ setup }) => firstPages(setup.slots),
    step(byAge, { page }) {
      const isHit = byAge.includes(page);
      const [left] = byAge.splice(isHit ? byAge.indexOf(page) : 0, 1);
      byAge.push(page);
      return [isHit ? null : left, byAge];
    },
  },
});

export const fifo = definePolicy(paging, {
  name: "fifo",
  summary: "Evicts the page that has been in the cache longest",
  ...sleatorTarjan,
  automaton: {
    // A new page takes the slot of the old one, so the slots take turns.
    start: () => 0,
    step: (turn, { cache, page }, { setup }) =>
      cache.includes(page) ? [null, turn] : [cache[turn], (turn + 1) % setup.slots],
  },
});

export const marking = definePolicy(paging, {
  name: "marking",
  summary:
    "Marks each requested page, and evicts an unmarked one at random; when all are marked, it starts afresh",
  citation: "Fiat, Karp, Luby, McGeoch, Sleator and Young 1991",
  basis: "published",
  randomized: true,
  automaton: {
    // Whether the page in each slot is marked.
    start: ({ setup }) => Array<boolean>(setup.slots).fill(true),
    step(marked, { cache, page }, { random }) {
      const isHit = cache.includes(page);
      if (!isHit && !marked.includes(false)) marked.fill(false);
      const slot = isHit
        ? cache.indexOf(page)
        : random.pick([...cache.keys()].filter((each) => !marked[each]));
      marked[slot] = true;
      return [isHit ? null : cache[slot], marked];
    },
  },
});

// The policy faults on every request. Belady's rule faults on at most one in k, as only k + 1 pages are in play.
export const missingPage = defineAdversary(paging, {
  name: "missing-page",
  summary: "Always requests the one of k + 1 pages that is not in the cache",
  ...sleatorTarjan,
  adaptive: true,
  params: { rounds: z.int().min(1).default(100) },
  *play({ setup, params }) {
    let missing = setup.slots;
    for (let count = 0; count < params.rounds * setup.slots; count++) {
      const { decision: evicted } = yield { page: missing };
      missing = evicted ?? missing;
    }
  },
});

export const random = defineAdversary(paging, {
  name: "random",
  summary: "Requests drawn uniformly from k + extra pages",
  params: { n: z.int().min(1).default(300), extra: z.int().min(1).default(1) },
  *play({ setup, params, random }) {
    for (let count = 0; count < params.n; count++)
      yield { page: random.int(0, setup.slots + params.extra - 1) };
  },
});

const k = 3;
const setup = { slots: k };
const everyInput = {
  kind: "upper-bound",
  domain: { setup },
  scenarios: [{ adversary: random, setup, trials: 3 }],
} as const;

export default defineModel({
  problem: paging,
  policies: [lru, fifo, marking],
  adversaries: [missingPage, random],
  claims: [
    {
      id: "deterministic",
      kind: "lower-bound",
      statement: `No deterministic policy beats k; here k = ${k}`,
      adversary: missingPage,
      setup,
      bound: k,
      small: { adversary: missingPage.with({ rounds: 2 }) },
    },
    { ...everyInput, id: "lru", statement: "LRU is k-competitive", policy: lru, bound: k },
    { ...everyInput, id: "fifo", statement: "FIFO is k-competitive", policy: fifo, bound: k },
    {
      ...everyInput,
      id: "marking",
      statement: "Marking is 2·H(k)-competitive against an oblivious adversary",
      policy: marking,
      bound: 2 * (1 + 1 / 2 + 1 / 3),
    },
  ],
});
