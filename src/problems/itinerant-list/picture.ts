import type { Bar, Lanes } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import type { ItinerantList } from "./model.js";

/** The whole list is drawn if it has at most so many items, and then for so many requests. */
const [MAX_ITEMS, MAX_COLUMNS] = [16, 40];

/** A column for each request, with the list as the answer leaves it. */
export function drawList(
  { setup: { items }, requests }: Instance<ItinerantList>,
  answers: ItinerantList["solution"],
): Lanes {
  const [bars, dots]: [Bar[], NonNullable<Lanes["dots"]>[number][]] = [[], []];
  // The items that have been moved, by their places, and the other way round.
  const [itemAt, placeOf] = [new Map<number, number>(), new Map<number, number>()];
  let [head, moves, swaps] = [1, 0, 0];

  function swapWith(place: number): void {
    const [carried, passed] = [head, place].map((each) => itemAt.get(each) ?? each);
    itemAt.set(place, carried).set(head, passed);
    placeOf.set(carried, place).set(passed, head);
    head = place;
  }

  function drawColumn(request: number, cost?: number): void {
    const cell = (lane: number, label: number) => ({
      request: -1,
      lane,
      start: request - 0.42,
      end: request + 0.42,
      label: String(label),
    });
    const item = requests[request]?.item;
    const place = item === undefined ? undefined : (placeOf.get(item) ?? item);
    if (place !== undefined) bars.push({ ...cell(place, item), request, group: "requested" });
    if (request >= MAX_COLUMNS) return;
    for (let other = 1; other <= items && items <= MAX_ITEMS; other++)
      if (other !== place) bars.push({ ...cell(other, itemAt.get(other) ?? other), hollow: true });
    if (cost !== undefined) bars.push({ ...cell(0, cost), request, group: "cost of the answer" });
    dots.push({ request, lane: head + 0.45, at: request, symbol: "down", group: "head" });
  }

  drawColumn(-1);
  for (const [request, answer] of answers.entries()) {
    const before = moves + swaps;
    for (const operation of answer)
      if ("move" in operation) [head, moves] = [head + operation.move, moves + Math.abs(operation.move)];
      else {
        for (let left = Math.abs(operation.swap); left > 0; left--)
          swapWith(head + Math.sign(operation.swap));
        swaps += Math.abs(operation.swap);
      }
    drawColumn(request, moves + swaps - before);
  }
  return {
    kind: "lanes",
    axes: ["request", "place"],
    names: ["cost"],
    bars,
    dots,
    note: `The moves cost ${moves}, and the swaps ${swaps}.`,
    legend:
      "A column is the list as the answer to that request leaves it, and the first is the list at the start. A cell bears its item.",
  };
}
