import type { AnyDecide, Chooser } from "../../simulator/parts/chooser.js";
import type { ItinerantList, Operation } from "./model.js";

const WORDS = { end: "goes to the item", move: "moves", swap: "carries the item under it" };

/** Any moves and swaps. If they miss the item, as they do by default, a last move goes to it. */
export function anyPolicy({ items }: ItinerantList["setup"], choose: Chooser): AnyDecide<ItinerantList> {
  return ({ item, head: start, positionOf }, like) => {
    const answer: Operation[] = [];
    let [head, place] = [start, positionOf(item)];
    let isServed = head === place;
    for (;;) {
      const { move, swap } = Object(like?.[answer.length]);
      const likeKind = move !== undefined ? "move" : swap !== undefined ? "swap" : "end";
      const kind = choose.one<keyof typeof WORDS>(
        ["end", "move", "swap"],
        (option) => option === likeKind,
        () => ({
          text: answer.length === 0 ? "The head" : "Then it",
          answer: (option) => (option === "end" && isServed ? "stays" : WORDS[option]),
          suggested: answer.length === 0 ? ["move"] : answer.length === 1 && isServed ? ["swap"] : [],
        }),
      );
      if (kind === "end") return isServed ? answer : [...answer, { move: place - head }];
      const range = { near: [place, start, head], scale: items / 2, min: 1, max: items, whole: true };
      const target = choose.number(range, head + (move ?? swap), () => ({
        text: "To place",
        suggested: [1, start, head - 1, head + 1].filter(
          (each) => each >= 1 && each <= items && each !== head && kind === "swap",
        ),
      }));
      const isPassed = (place - head) * (place - target) <= 0;
      answer.push(kind === "move" ? { move: target - head } : { swap: target - head });
      if (kind === "move") isServed ||= isPassed;
      else if (isPassed) place = place === head ? target : place - Math.sign(target - head);
      head = target;
    }
  };
}
