// A construction sends its requests in groups of equal ones, and often in groups of one size. A step that changes a single
// request breaks that up, so these steps keep to it.
import { isSame } from "../../modelling/editor.js";
import type { Request } from "../../modelling/slots.js";
import type { Candidate, Mutations } from "../../simulator/parts/mutations.js";
import type { Model } from "../../simulator/problem.js";
import type { Random } from "../../simulator/random.js";

/** The largest group of a new input. */
const MOST_IN_GROUP = 6;

interface Group {
  readonly request: Request;
  readonly count: number;
}

function groupsOf(requests: readonly Request[]): Group[] {
  const groups: { request: Request; count: number }[] = [];
  for (const request of requests) {
    const last = groups.at(-1);
    if (last && isSame(last.request, request)) last.count++;
    else groups.push({ request, count: 1 });
  }
  return groups;
}

const requestsOf = (groups: readonly Group[]): Request[] =>
  groups.flatMap(({ request, count }) => Array<Request>(count).fill(request));

/** The groups of requests that have been changed. Those before and after the change keep their sizes, and a new one borrows another's. */
function regrouped(groups: readonly Group[], requests: readonly Request[], random: Random): Group[] {
  const growth = requests.length - groups.length;
  let same = 0;
  while (same < Math.min(groups.length, requests.length) && isSame(groups[same].request, requests[same]))
    same++;
  const borrowed = random.chance(0.3) ? 1 : (random.pick(groups)?.count ?? 1);
  return requests.map((request, at) => ({
    request,
    count: at < same ? groups[at].count : at < same + growth ? borrowed : groups[at - growth].count,
  }));
}

/** One group gets another size, or with it all that have the same. */
function resized(groups: readonly Group[], random: Random): Group[] {
  const chosen = random.pick(groups);
  const count = random.chance(0.3)
    ? random.pick(groups).count
    : Math.max(1, chosen.count + random.pick([-1, 1]));
  const withAll = random.chance(0.3);
  return groups.map((group) =>
    group === chosen || (withAll && group.count === chosen.count) ? { ...group, count } : group,
  );
}

/** A model's start and steps, by groups. An input keeps to `most` requests. */
export function byGroups<M extends Model>(
  mutations: Mutations<M>,
  most: number,
): Pick<Mutations<M>, "start" | "mutate"> {
  const inputOf = (setup: M["setup"], groups: readonly Group[]): Candidate<M> =>
    mutations.repair({ setup, requests: requestsOf(groups).slice(0, most) });
  return {
    start(setup, random) {
      const requests = mutations.start(setup, random).requests as Request[];
      const [count, few] = [random.int(1, MOST_IN_GROUP), requests.slice(0, random.int(2, 4))];
      return inputOf(
        setup,
        (count === 1 ? requests : few).map((request, at) => ({
          request,
          count: at + 1 < few.length ? count : 1,
        })),
      );
    },
    mutate(candidate, random) {
      const [{ setup }, groups, way] = [candidate, groupsOf(candidate.requests as Request[]), random()];
      if (way < 0.15 || groups.length === 0) return mutations.mutate(candidate, random);
      if (way < 0.3) return inputOf(setup, resized(groups, random));
      const { requests } = mutations.mutate(
        { setup, requests: groups.map(({ request }) => request) },
        random,
      );
      return inputOf(setup, regrouped(groups, requests as Request[], random));
    },
  };
}

/**
 * A construction with more parts, whose numbers have yet to be fitted: smaller groups lead up to its first one, and the last
 * request of some groups stands out. Rudin's layers come from those of Faigle, Kern and Turán in this way. An input
 * without groups gets one step of the model's, or none, and numbers that are equal are set free of each other.
 */
export function elaborated<M extends Model>(
  mutations: Mutations<M>,
  input: Candidate<M>,
  random: Random,
): Candidate<M> {
  const { setup } = input;
  const scaled = (request: Request, factor: number): Request => {
    const numbers = mutations.numbers?.({ setup, requests: [request] });
    return (numbers?.with(numbers.values.map((value) => value * factor)).requests[0] as Request) ?? request;
  };
  const own = groupsOf(input.requests as Request[]);
  const last = own.findLast(({ count }) => count > 1);
  if (!last) {
    const { requests } = random.chance(0.5) ? mutations.mutate(input, random) : input;
    return mutations.repair({
      setup,
      requests: requests.map((each) => scaled(each as Request, random.between(0.999, 1.001))),
    });
  }
  const groups = own.flatMap((group) =>
    group.count > 1 && random.chance(group === last ? 0.9 : 0.1)
      ? [
          { ...group, count: group.count - 1 },
          { request: scaled(group.request, random.between(1.05, 1.2)), count: 1 },
        ]
      : [group],
  );
  for (let more = random.chance(0.7) ? 2 : 1; more > 0; more--)
    groups.unshift({ request: scaled(groups[0].request, random.between(0.1, 0.35)), count: own[0].count });
  return mutations.repair({ setup, requests: requestsOf(groups) });
}
