import { nulls, orderOf } from "../../base/structures/lists.js";
import { SearchTree } from "../../base/structures/search-tree.js";
import type { Instance, Solved } from "../../simulator/problem.js";
import { endsOf } from "../shared/scheduling/windows.js";
import type { Intervals } from "./model.js";

/** By earliest end, each on the machine that has been free for the shortest time (Faigle and Nawijn; Carlisle and Lloyd). */
export function mostIntervals({ setup, requests }: Instance<Intervals>): Solved<Intervals> {
  const solution = nulls<number>(requests.length);
  const used = new SearchTree<{ machine: number; end: number }>(
    (a, b) => a.end - b.end || a.machine - b.machine,
  );
  const ends = endsOf(requests);
  let bound = 0;
  for (const id of orderOf(requests.length, (each) => ends[each])) {
    const { release, fails } = requests[id];
    if (fails) continue;
    const latest = used.last((busy) => busy.end <= release);
    const machine = latest?.machine ?? used.size;
    if (machine === setup.machines) continue;
    if (latest) used.delete(latest);
    used.add({ machine, end: ends[id] });
    solution[id] = machine;
    bound++;
  }
  return { solution, bound, method: "earliest end first" };
}
