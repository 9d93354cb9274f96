import type { Interval } from "../simulator/problem.js";
import { bottomAxis, FOOT, LEFT, RIGHT, scaleOf, sideAxis } from "./axes.js";
import { span } from "./format.js";
import type { Mark, Sketch } from "./sketch.js";
import { colourOf } from "./svg.js";

const [TOP, BOTTOM] = [28, 128];

/** The ratio of each prefix, with a ring around the one that is shown. Where the optimum is only bounded, it is a band, which no line joins. */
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
  const isExact = ({ lower, upper }: Interval): boolean => lower === upper && Number.isFinite(lower);
  const marks = points.flatMap(({ requests, ratio }, index): Mark[] => {
    const [place, tip, before] = [
      { x: x(requests), y: at(ratio.lower) },
      `after ${requests}: ${span(ratio)}`,
      points[index - 1],
    ];
    const lineTo = (end: readonly [number, number]) =>
      ({ kind: "line", points: [[place.x, place.y], end], stroke }) as const;
    if (!Number.isFinite(ratio.lower)) return [{ kind: "text", ...place, text: "∞" }];
    if (!isExact(ratio))
      return [{ ...lineTo([place.x, Math.min(at(ratio.upper), place.y - 2)]), width: 4, opacity: 0.4, tip }];
    return [
      ...(before && isExact(before.ratio)
        ? [{ ...lineTo([x(before.requests), y(before.ratio.lower)]), width: 1.5 }]
        : []),
      { kind: "circle", ...place, r: 2.5, fill: stroke, tip },
    ];
  });
  const current = points.filter(({ requests }) => requests === shown);
  return {
    height: BOTTOM + FOOT,
    marks: [
      ...bottomAxis(x, BOTTOM, "requests", true),
      ...sideAxis(y, "ratio", { count: 3 }),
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
