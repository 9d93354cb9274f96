import type { AnyDecide, Chooser } from "../../simulator/parts/chooser.js";
import type { LineMatching } from "./model.js";

/** Any free server, by default the nearest. Those at one position are alike. */
export function anyPolicy({ servers }: LineMatching["setup"], choose: Chooser): AnyDecide<LineMatching> {
  const free = new Map<number, number[]>();
  for (const [id, place] of servers.entries()) free.set(place, [...(free.get(place) ?? []), id]);
  return ({ position }, like) => {
    const places = [...free.keys()].sort((a, b) => Math.abs(a - position) - Math.abs(b - position));
    const place = choose.one(
      places,
      (option) => option === servers[like ?? -1],
      () => ({ text: "The server at", axis: "position" }),
    );
    const ids = free.get(place) as number[];
    if (ids.length === 1) free.delete(place);
    return ids.splice(Math.max(0, ids.indexOf(like ?? -1)), 1)[0];
  };
}
