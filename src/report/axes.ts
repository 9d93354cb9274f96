import { ticks } from "d3-array";
import type { Extent } from "../tools/drawing/scene.js";
import { FONT_SIZE, type Mark } from "./sketch.js";
import { tick, WIDTH } from "./svg.js";

export const [LEFT, RIGHT] = [50, WIDTH - 18];

/** The room that the first axis takes below a plot. */
export const FOOT = 40;

export interface Scale {
  (value: number): number;
  readonly domain: Extent;
  readonly range: Extent;
}

export function scaleOf(domain: Extent, from: number, to: number): Scale {
  const [low, high] = domain;
  return Object.assign((value: number) => from + (to - from) * ((value - low) / (high - low || 1)), {
    domain,
    range: [from, to] as const,
  });
}

/** From pixels back to values. */
export const inverseOf = ({ domain, range }: Scale): Scale => scaleOf(range, ...domain);

function ticksOf([low, high]: Extent, count: number, isWhole: boolean): number[] {
  return ticks(low, high, count).filter((value) => !isWhole || Number.isInteger(value));
}

/** On an axis that is short for its distance from 0, all ticks would read alike. They then count from a round number. */
function tickOrigin([low, high]: Extent): number {
  const round = 10 ** Math.ceil(Math.log10(high - low));
  return high > low && Math.abs(low) > 100 * round ? Math.floor(low / round) * round : 0;
}

const rule = (x1: number, y1: number, x2: number, y2: number, opacity?: number): Mark => ({
  kind: "line",
  points: [
    [x1, y1],
    [x2, y2],
  ],
  stroke: "ink",
  opacity,
});

/** The first axis, below the height `y`. With `shift`, a tick stands in the middle of its unit. */
export function bottomAxis(x: Scale, y: number, name: string, isWhole: boolean, shift = 0): Mark[] {
  const origin = tickOrigin(x.domain);
  const [low, high] = x.domain;
  return [
    ...ticksOf([low - origin, high - origin - shift], 5, isWhole).flatMap((value): Mark[] => {
      const at = x(origin + value + shift);
      return [rule(at, y, at, y + 5), { kind: "text", x: at, y: y + 14, text: tick(value) }];
    }),
    {
      kind: "text",
      x: (LEFT + RIGHT) / 2,
      y: y + 31,
      text: origin === 0 ? name : `${name}, from ${Number(origin.toPrecision(15))}`,
    },
  ];
}

interface SideAxisOptions {
  readonly count?: number;
  readonly isWhole?: boolean;
  readonly hasGrid?: boolean;
  /** Where the plot begins. */
  readonly left?: number;
  /** What stands for the whole numbers from 0 on. */
  readonly names?: readonly string[];
}

/** The second axis, with its name above it. */
export function sideAxis(
  y: Scale,
  name: string,
  { count = 5, isWhole = false, hasGrid = true, left = LEFT, names }: SideAxisOptions,
): Mark[] {
  const roomy = Math.abs(y.range[1] - y.range[0]) / FONT_SIZE;
  const isEach = names && y.domain[1] - y.domain[0] <= roomy;
  return [
    ...ticksOf(y.domain, isEach ? y.domain[1] - y.domain[0] : count, isWhole).flatMap((value): Mark[] => {
      const text = names?.[value] ?? (names && !name ? "" : tick(value));
      const grid = rule(left - 5, y(value), hasGrid ? RIGHT : left, y(value), hasGrid ? 0.15 : undefined);
      return text ? [grid, { kind: "text", x: left - 8, y: y(value), text, anchor: "end" }] : [];
    }),
    ...(name ? [{ kind: "text", x: 4, y: y(y.domain[1]) - 17, text: name, anchor: "start" } as const] : []),
  ];
}
