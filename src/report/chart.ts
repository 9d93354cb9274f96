import * as Plot from "@observablehq/plot";
import type { Interval } from "../simulator/problem.js";
import { spellValue } from "./format.js";
import { toSvg } from "./plot.js";
import { colourOf, tick } from "./svg.js";

export interface ChartSeries {
  readonly label: string;
  /** Picks the colour, so that a policy has the same one in every figure. */
  readonly index: number;
  readonly points: readonly { readonly x: unknown; readonly y: number; readonly range?: Interval }[];
}

export interface Chart {
  readonly title: string;
  readonly axes: readonly [x: string, y: string];
  readonly series: readonly ChartSeries[];
  readonly theorems: readonly {
    readonly label: string;
    readonly points: readonly (readonly [number, number])[];
  }[];
}

const DASHES = ["6 4", "2 3", "10 3 2 3"];

/** The measured values themselves if they are far enough apart to be labelled, and otherwise how many round ones. */
function ticksAt(
  xs: readonly number[],
  theorems: Chart["theorems"],
  isLogarithmic?: boolean,
): number[] | number {
  const place = (x: number): number => (isLogarithmic ? Math.log(x) : x);
  const ticks = [...new Set(xs)].sort((a, b) => a - b);
  const all = [...ticks, ...theorems.flatMap(({ points }) => points.map(([x]) => x))].map(place);
  const room = (Math.max(...all) - Math.min(...all)) / 9;
  return ticks.every((x, index) => index === 0 || place(x) - place(ticks[index - 1]) >= room) ? ticks : 6;
}

/** The values on the first axis if they are all numbers, and whether they lie so far apart that it is logarithmic. */
export function firstAxisOf(series: Chart["series"]): { numbers?: number[]; isWide?: boolean } {
  const xs = series.flatMap(({ points }) => points.map(({ x }) => x));
  if (!xs.every((x) => typeof x === "number")) return {};
  return { numbers: xs, isWide: Math.min(...xs) > 0 && Math.max(...xs) >= 50 * Math.min(...xs) };
}

export const keyOf = ({ label, points }: ChartSeries): string =>
  points.some(({ y }) => y === Infinity) ? `${label} (∞ not drawn)` : label;

/** Ratios against a parameter, with whiskers for their ranges and the theorems as dashed lines. */
export function drawChart({ title, axes, series, theorems }: Chart): string {
  const xs = series.flatMap(({ points }) => points.map(({ x }) => x));
  const { numbers, isWide } = firstAxisOf(series);
  const marks = series.flatMap(({ index, points }) => {
    const data = points
      .filter(({ y }) => Number.isFinite(y))
      .map((point) => ({ ...point, x: numbers ? point.x : spellValue(point.x) }));
    const ranged = data.filter(
      ({ range }) => range && Number.isFinite(range.upper) && range.lower < range.upper,
    );
    const colour = colourOf(index);
    return [
      Plot.ruleX(ranged, {
        x: "x",
        y1: ({ range }) => range.lower,
        y2: ({ range }) => range.upper,
        stroke: colour,
        strokeOpacity: 0.6,
        strokeWidth: 2,
      }),
      numbers && Plot.line(data, { x: "x", y: "y", sort: "x", stroke: colour, strokeWidth: 2 }),
      // Later series get smaller dots, so that one that lies on another still shows both.
      Plot.dot(data, { x: "x", y: "y", fill: colour, r: Math.max(2, 4.5 - 0.7 * index) }),
    ];
  });
  const lines = theorems.map(({ points }, index) =>
    Plot.line(points, {
      stroke: "currentColor",
      strokeDasharray: DASHES[index % DASHES.length],
      strokeWidth: 1.5,
    }),
  );
  const keys = [
    ...series.map((each) => ({ label: keyOf(each), colour: colourOf(each.index) })),
    ...theorems.map(({ label }, index) => ({
      label,
      colour: "currentColor",
      dashes: DASHES[index % DASHES.length],
    })),
  ];
  const x: Plot.ScaleOptions = numbers
    ? {
        type: isWide ? "log" : "linear",
        inset: 8,
        ticks: ticksAt(numbers, theorems, isWide),
        tickFormat: (value: number) => tick(Number(value.toPrecision(4))),
      }
    : { type: "point", domain: [...new Set(xs.map((x) => spellValue(x)))] };
  const y = { label: axes[1], grid: true, nice: true, inset: 6, ticks: 6, tickFormat: tick };
  return toSvg(
    title,
    {
      height: 290,
      x: { ...x, label: axes[0], labelAnchor: "center" },
      y,
      marks: [...marks.filter(Boolean), ...lines],
    },
    keys,
  );
}
