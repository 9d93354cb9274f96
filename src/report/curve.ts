import type { Interval } from "../simulator/problem.js";
import { bottomAxis, FOOT, LEFT, RIGHT, scaleOf, sideAxis } from "./axes.js";
import { span } from "./format.js";
import type { Mark, Sketch } from "./sketch.js";
import { colourOf } from "./svg.js";

const [TOP, BOTTOM] = [28, 128];

/** The ratio of each prefix, with a whisker where its optimum is only bounded, and a ring around the one that is shown. */
export function sketchCurve(
  points: readonly { requests: number; ratio: Interval }[],
  shown?: number,
): Sketch {
  const finite = points.flatMap(({ ratio }) => [ratio.lower, ratio.upper]).filter(Number.isFinite);
  const [low, high] = [Math.min(1, ...finite), Math.max(1.1, ...finite)];
  const x = scaleOf([0, points.at(-1)?.requests ?? 1], LEFT + 6, RIGHT - 6);
  const y = scaleOf([low, high], BOTTOM - 6, TOP + 6);
  const at = (ratio: number): number => (Number.isFinite(ratio) ? y(ratio) : TOP - 4);
  const stroke = colourOf(0);
  const proved = points.filter(({ ratio }) => Number.isFinite(ratio.lower));
  const marks = points.flatMap(({ requests, ratio }): Mark[] => {
    const place = { x: x(requests), y: at(ratio.lower) };
    const whisker = [
      [place.x, place.y],
      [place.x, at(ratio.upper)],
    ] as const;
    return [
      Number.isFinite(ratio.lower)
        ? { kind: "circle", ...place, r: 2.5, fill: stroke, tip: `after ${requests}: ${span(ratio)}` }
        : { kind: "text", ...place, text: "∞" },
      ...(ratio.lower < ratio.upper
        ? [{ kind: "line", points: whisker, stroke, width: 2, opacity: 0.35 } as const]
        : []),
    ];
  });
  const current = points.filter(({ requests }) => requests === shown);
  return {
    height: BOTTOM + FOOT,
    marks: [
      ...bottomAxis(x, BOTTOM, "requests", true),
      ...sideAxis(y, "ratio", { count: 3 }),
      ...(proved.length > 1
        ? [
            {
              kind: "line",
              points: proved.map(({ requests, ratio }) => [x(requests), y(ratio.lower)] as const),
              stroke,
              width: 1.5,
            } as const,
          ]
        : []),
      ...marks,
      ...current.map(
        ({ requests, ratio }): Mark => ({
          kind: "circle",
          x: x(requests),
          y: at(ratio.lower),
          r: 6,
          stroke: "ink",
          width: 1.5,
        }),
      ),
    ],
  };
}
