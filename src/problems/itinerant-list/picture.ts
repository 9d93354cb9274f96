import { Permutation } from "../../base/structures/permutation.js";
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
  const order = new Permutation(items);
  let [head, moves, swaps] = [1, 0, 0];

  function drawColumn(request: number, cost?: number): void {
    const cell = (lane: number, label: number) => ({
      request: -1,
      lane,
      start: request - 0.42,
      end: request + 0.42,
      label: String(label),
    });
    const item = requests[request]?.item;
    const place = item === undefined ? undefined : order.positionOf(item);
    if (place !== undefined) bars.push({ ...cell(place, item), request, group: "requested" });
    if (request >= MAX_COLUMNS) return;
    for (let other = 1; other <= items && items <= MAX_ITEMS; other++)
      if (other !== place) bars.push({ ...cell(other, order.at(other)), hollow: true });
    if (cost !== undefined) bars.push({ ...cell(0, cost), request, group: "cost of the answer" });
    dots.push({ request, lane: head + 0.45, at: request, symbol: "down", group: "head" });
  }

  drawColumn(-1);
  for (const [request, answer] of answers.entries()) {
    const before = moves + swaps;
    for (const operation of answer) {
      const steps = "move" in operation ? operation.move : operation.swap;
      if ("move" in operation) moves += Math.abs(steps);
      else {
        order.move(head, head + steps);
        swaps += Math.abs(steps);
      }
      head += steps;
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
