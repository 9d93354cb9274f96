import * as Plot from "@observablehq/plot";
import type { Drawing, Pair } from "../drawing/drawing.js";
import type { Range, Shape } from "../drawing/scene.js";
import { colourOf, tick, toSvg } from "./svg.js";

/** Gives each element its shape's step, for the slider. */
function withSteps(shapes: readonly Shape[]): Plot.RenderFunction {
  return (index, scales, values, dimensions, context, next) => {
    const group = next?.(index, scales, values, dimensions, context) ?? null;
    for (const [at, element] of [...(group?.children ?? [])].entries())
      element.setAttribute("data-step", String(shapes[index[at]].step));
    return group;
  };
}

function wholeTicks([low, high]: Range): number[] {
  const stride =
    [1, 2, 5]
      .flatMap((digit) => Array.from({ length: 16 }, (_, power) => digit * 10 ** power))
      .sort((a, b) => a - b)
      .find((each) => (high - low) / each <= 7) ?? high;
  const first = Math.ceil(low / stride);
  return Array.from(
    { length: Math.floor(high / stride) - first + 1 },
    (_, index) => (first + index) * stride + 0,
  );
}

/** On an axis that is short for its distance from 0, all ticks would read alike. They then count from a round number. */
function tickOrigin([low, high]: Range): number {
  const round = 10 ** Math.ceil(Math.log10(high - low));
  return high > low && Math.abs(low) > 100 * round ? Math.floor(low / round) * round : 0;
}

/** One side of a pair. A request has the same colour on both. */
export function drawPanel(
  title: string,
  { kind, axes, run }: Drawing,
  { frame, scale }: Pair,
  shapes: readonly Shape[],
): string {
  const of = (type: Shape["type"]): [Shape[], object] => {
    const some = shapes.filter((shape) => shape.type === type);
    return [
      some,
      { x1: "x1", y1: "y1", x2: "x2", y2: "y2", render: withSteps(some), clip: scale === "close-up" },
    ];
  };
  const isOverview = scale === "overview";
  // In an overview the colour runs with the order of arrival, from blue to orange. Otherwise the palette
  // shifts with each turn, so that batches of ten do not come out alike.
  const colour = ({ step }: Shape): string =>
    isOverview
      ? `hsl(${Math.round(225 - (200 * step) / run.requests)},65%,52%)`
      : colourOf(step + 3 * Math.floor(step / 10));
  const [boxes, outlines, rules, routes, lines, dots] = (
    ["box", "outline", "rule", "route", "line", "dot"] as const
  ).map(of);
  const gap = isOverview || boxes[0].length > 130 ? {} : { stroke: "var(--paper, white)", strokeWidth: 0.6 };
  const marks = [
    Plot.rect(boxes[0], {
      ...boxes[1],
      ...gap,
      fill: colour,
      fillOpacity: ({ cover = 1 }: Shape) => (kind === "paths" ? cover / 2 : cover),
      shapeRendering: isOverview ? "crispEdges" : undefined,
    }),
    Plot.rect(outlines[0], { ...outlines[1], stroke: colour, strokeWidth: 1.2 }),
    Plot.link(rules[0], {
      ...rules[1],
      stroke: "currentColor",
      strokeDasharray: "3 3",
      strokeOpacity: rules[0].length > 50 ? 0.25 : 0.7,
      strokeWidth: 1,
    }),
    Plot.link(lines[0], { ...lines[1], stroke: colour, strokeWidth: 2 }),
    Plot.link(routes[0], {
      ...routes[1],
      stroke: "currentColor",
      strokeWidth: isOverview ? 1.5 : 1.8,
      strokeLinecap: "round",
      strokeOpacity: isOverview ? 0.8 : 1,
    }),
    Plot.dot(dots[0], {
      x: "x1",
      y: "y1",
      fill: colour,
      r: dots[0].length > 100 ? 2.5 : 4.5,
      render: withSteps(dots[0]),
    }),
  ];
  const origin = kind === "stacks" ? 0 : tickOrigin(frame.x);
  const inset = kind === "paths" ? 8 : 2;
  const isWhole =
    kind === "stacks" || shapes.every(({ x1, x2 }) => Number.isInteger(x1) && Number.isInteger(x2));
  const height = kind === "lanes" ? Math.min(300, 110 + 26 * (frame.y[1] - frame.y[0])) : 260;
  return toSvg(title, {
    height,
    color: { type: "identity" },
    opacity: { type: "identity" },
    x: {
      domain: frame.x,
      label: origin === 0 ? axes[0] : `${axes[0]}, from ${Number(origin.toPrecision(15))}`,
      labelAnchor: "center",
      inset,
      ticks: isWhole ? wholeTicks(frame.x) : 6,
      tickFormat: (at: number) => tick(at - origin),
    },
    y: {
      domain: frame.y,
      label: axes[1],
      labelAnchor: "top",
      inset,
      axis: axes[1] ? "left" : null,
      ticks: kind === "lanes" ? wholeTicks(frame.y) : 5,
      tickFormat: tick,
      grid: kind !== "lanes",
    },
    marks,
  });
}
