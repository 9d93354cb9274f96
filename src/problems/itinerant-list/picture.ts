import type { Paths, Point } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import type { ItinerantList } from "./model.js";

export function drawHead({ requests }: Instance<ItinerantList>, answers: ItinerantList["solution"]): Paths {
  const lines: Paths["lines"][number][] = [];
  let at: Point = [0, 1];
  const dots = answers.map((answer, request) => {
    for (const operation of answer) {
      const steps = "move" in operation ? operation.move : operation.swap;
      const to: Point = [at[0] + Math.abs(steps), at[1] + steps];
      lines.push({ request, from: at, to, own: "swap" in operation });
      at = to;
    }
    return { request, at, label: String(requests[request].item) };
  });
  return {
    kind: "paths",
    axes: ["cost so far", "place of the head"],
    lines,
    dots,
    legend:
      "A plain line is a move, a coloured one a swap, and a dot the end of the answer to the item beside it.",
  };
}
