import type { AnyDecide, Chooser } from "../../simulator/parts/chooser.js";
import type { ItinerantList, Operation } from "./model.js";

/** Any moves and swaps. If they miss the item, as they do by default, a last move goes to it. */
export function anyPolicy({ items }: ItinerantList["setup"], choose: Chooser): AnyDecide<ItinerantList> {
  return ({ item, head: start, positionOf }, like) => {
    const answer: Operation[] = [];
    let [head, place] = [start, positionOf(item)];
    let isServed = head === place;
    for (;;) {
      const { move, swap } = Object(like?.[answer.length]);
      const likeKind = move !== undefined ? "move" : swap !== undefined ? "swap" : "end";
      const kind = choose.one(["end", "move", "swap"], (option) => option === likeKind);
      if (kind === "end") return isServed ? answer : [...answer, { move: place - head }];
      const range = { near: [place, start, head], scale: items / 2, min: 1, max: items, whole: true };
      const target = choose.number(range, head + (move ?? swap));
      const isPassed = (place - head) * (place - target) <= 0;
      answer.push(kind === "move" ? { move: target - head } : { swap: target - head });
      if (kind === "move") isServed ||= isPassed;
      else if (isPassed) place = place === head ? target : place - Math.sign(target - head);
      head = target;
    }
  };
}
