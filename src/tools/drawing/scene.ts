import { offlineSetupOf } from "../../simulator/offline.js";
import type { Dot, Lanes, Marked, Network, Paths, Picture, Stacks } from "../../simulator/parts/picture.js";
import type { Instance, Problem } from "../../simulator/problem.js";
import { layOut } from "./graph-layout.js";

/** One thing to draw, in the picture's own coordinates. A dot has both its points alike, and a note has no place. */
export interface Shape extends Marked {
  readonly type: "box" | "outline" | "rule" | "route" | "line" | "dot" | "note";
  /** The request after which it is shown, or −1 for what belongs to none. */
  readonly step: number;
  readonly x1: number;
  readonly y1: number;
  readonly x2: number;
  readonly y2: number;
  /** For a box that stands for many: the share of it that they cover. */
  readonly cover?: number;
  /** Whether it is a box of the backlog, whose height is a count. */
  readonly isBacklog?: boolean;
  readonly symbol?: Dot["symbol"];
  readonly stroke?: Paths["lines"][number]["stroke"];
  readonly isSpoilt?: boolean;
}

export type Extent = readonly [low: number, high: number];

export interface Frame {
  readonly x: Extent;
  readonly y: Extent;
  /** The largest backlog. */
  readonly backlog?: number;
}

/** What all pictures of one problem have in common. A graph is drawn as paths without axes. */
export interface Style {
  readonly kind: "stacks" | "lanes" | "paths";
  readonly axes: readonly [string, string];
  readonly legend?: string;
  /** What the backlog counts. */
  readonly backlog?: string;
  readonly capacity?: number;
  readonly names?: readonly string[];
}

/** More lanes than this have no room for their names. */
const MAX_NAMES = 100;

function styleOf(picture: Picture): Style {
  const { kind, legend } = picture;
  if (kind === "graph") return { kind: "paths", axes: ["", ""], legend };
  return {
    kind,
    axes: picture.axes,
    legend,
    backlog: kind === "lanes" ? picture.backlog?.of : undefined,
    capacity: kind === "stacks" ? picture.capacity : undefined,
    names: kind === "lanes" ? picture.names?.slice(0, MAX_NAMES).map(String) : undefined,
  };
}

const textOf = (mark: unknown): string | undefined => (mark === undefined ? undefined : String(mark));

const marksOf = ({ label, group }: Marked): Marked => ({ label: textOf(label), group: textOf(group) });

const dotAt = (dot: Dot, x: number, y: number): Shape => ({
  type: "dot",
  step: dot.request,
  x1: x,
  y1: y,
  x2: x,
  y2: y,
  symbol: dot.symbol,
  ...marksOf(dot),
});

function stacked({ blocks }: Stacks): Shape[] {
  const heights: number[] = [];
  return blocks.map((block) => {
    const { request, stack, size } = block;
    const y1 = heights[stack] ?? 0;
    heights[stack] = y1 + size;
    return {
      type: "box",
      step: request,
      x1: stack - 0.45,
      x2: stack + 0.45,
      y1,
      y2: y1 + size,
      ...marksOf(block),
    };
  });
}

function traced({ lines, dots, posts = [] }: Omit<Paths, "kind" | "axes">): Shape[] {
  const ground = dots.reduce((least, { at }) => Math.min(least, at[1]), 0) - 1;
  return [
    ...posts.flatMap((x) =>
      (["rule", "dot"] as const).map((type) => ({ type, step: -1, x1: x, x2: x, y1: ground, y2: ground })),
    ),
    ...lines.map(
      ({ request, from: [x1, y1], to: [x2, y2], own, stroke, ...marks }): Shape => ({
        type: own ? "line" : "route",
        step: request,
        x1,
        y1,
        x2,
        y2,
        stroke,
        ...marksOf(marks),
      }),
    ),
    ...dots.map((dot) => dotAt(dot, ...dot.at)),
  ];
}

function linked({ vertices, edges }: Network): Shape[] {
  const points = layOut(vertices.length, edges);
  return traced({
    lines: edges.map(([from, to]) => ({
      request: Math.max(vertices[from].request, vertices[to].request),
      from: points[from],
      to: points[to],
    })),
    dots: vertices.map((vertex, index) => ({ ...vertex, at: points[index] })),
  });
}

/** A box for each stretch in which the number of stays is the same. */
function counted(stays: NonNullable<Lanes["backlog"]>["stays"]): Shape[] {
  const changes = new Map<number, number>();
  for (const { start, end } of stays) {
    changes.set(start, (changes.get(start) ?? 0) + 1);
    changes.set(end, (changes.get(end) ?? 0) - 1);
  }
  const times = [...changes.keys()].filter((time) => changes.get(time) !== 0).sort((a, b) => a - b);
  let count = 0;
  return times.slice(0, -1).flatMap((x1, at): Shape[] => {
    count += changes.get(x1) as number;
    return count > 0
      ? [{ type: "box", step: -1, x1, x2: times[at + 1], y1: 0, y2: count, isBacklog: true }]
      : [];
  });
}

function inLanes({ bars, dots = [], rules = [], backlog }: Lanes): Shape[] {
  const lane = bars[0]?.lane ?? 0;
  return [
    ...bars.map((bar): Shape => {
      const { request, start, end, height = 1, hollow } = bar;
      const y1 = bar.lane - 0.42;
      return {
        type: hollow ? "outline" : "box",
        step: request,
        x1: start,
        x2: end,
        y1,
        y2: y1 + 0.84 * height,
        isSpoilt: bar.spoilt,
        ...marksOf(bar),
      };
    }),
    ...dots.map((dot) => dotAt(dot, dot.at, dot.lane)),
    ...rules.map(
      ({ request, at }): Shape => ({ type: "rule", step: request, x1: at, x2: at, y1: lane, y2: lane }),
    ),
    ...counted(backlog?.stays ?? []),
  ];
}

function partsOf(picture: Picture): Shape[] {
  if (picture.kind === "stacks") return stacked(picture);
  if (picture.kind === "graph") return linked(picture);
  return picture.kind === "paths" ? traced(picture) : inLanes(picture);
}

/** A picture of any kind as plain shapes. */
function shapesOf(picture: Picture): Shape[] {
  const [shapes, label] = [partsOf(picture), textOf(picture.note)];
  if (label) shapes.push({ type: "note", step: -1, x1: 0, y1: 0, x2: 0, y2: 0, label });
  return shapes;
}

export const isNote = ({ type }: Shape): boolean => type === "note";

/** The policy's solution and an offline one. */
export interface Sides {
  readonly online: readonly Shape[];
  readonly offline: readonly Shape[];
}

/** A run's shapes, with no offline ones unless an optimum is given. Undefined for a problem that has no picture. */
export function sceneOf(
  problem: Problem,
  { instance, solution }: { readonly instance: Instance; readonly solution: unknown },
  optimum?: { readonly solution: unknown },
): (Sides & { readonly style: Style }) | undefined {
  if (!problem.picture) return undefined;
  const picture = problem.picture(instance, solution, "online");
  const theirs = { ...instance, setup: offlineSetupOf(problem, instance.setup) };
  const offline = optimum ? shapesOf(problem.picture(theirs, optimum.solution, "offline", solution)) : [];
  return { style: styleOf(picture), online: shapesOf(picture), offline };
}

function rangeOf(
  shapes: readonly Shape[],
  from: "x1" | "y1",
  to: "x2" | "y2",
  include: readonly number[],
): Extent {
  let [low, high] = [Math.min(...include), Math.max(...include)];
  for (const shape of shapes)
    [low, high] = [Math.min(low, shape[from], shape[to]), Math.max(high, shape[from], shape[to])];
  return low < high ? [low, high] : low === high ? [low - 1, high + 1] : [0, 1];
}

/** The frame that holds all these shapes, so that the pictures of one run share their scales. */
export function frameOf(all: readonly Shape[], { kind, axes, capacity = 0 }: Style): Frame {
  const shapes = all.filter((shape) => !isNote(shape));
  if (kind === "paths" && axes.every((axis) => !axis))
    return { x: rangeOf(shapes, "x1", "x2", [0, 1]), y: rangeOf(shapes, "y1", "y2", [0, 1]) };
  const main = shapes.filter(({ isBacklog }) => !isBacklog);
  const backlog = shapes.reduce((most, { isBacklog, y2 }) => (isBacklog ? Math.max(most, y2) : most), 0);
  const x = rangeOf(shapes, "x1", "x2", []);
  if (kind !== "lanes") return { x, y: rangeOf(main, "y1", "y2", kind === "stacks" ? [0, capacity] : []) };
  const lanes = main.map(({ y1 }) => Math.round(y1));
  const [low, high] = [Math.min, Math.max].map((pick) => lanes.reduce((a, b) => pick(a, b), lanes[0] ?? 0));
  return { x, y: [low - 0.5, high + 0.5], ...(backlog > 0 && { backlog }) };
}

/** Shapes that take up just this frame. */
export function cornersOf({ x: [x1, x2], y: [low, high], backlog = 0 }: Frame, { kind }: Style): Shape[] {
  const inset = kind === "lanes" ? 0.5 : 0;
  return [
    ...[low + inset, high - inset].map((y): Shape => ({ type: "route", step: -1, x1, x2, y1: y, y2: y })),
    { type: "box", step: -1, x1, x2, y1: 0, y2: backlog, isBacklog: true },
  ];
}

/** The part of a shape from `low` to `high` on the first axis, if it has one. */
export function clip(shape: Shape, [low, high]: Extent): Shape[] {
  const { x1, x2, y1, y2, type } = shape;
  if (isNote(shape) || Math.min(x1, x2) > high || Math.max(x1, x2) < low) return [];
  if (x1 === x2) return [shape];
  const [from, to] = [x1, x2].map((x) => Math.min(Math.max(x, low), high));
  if (from === to) return [];
  if (type === "box" || type === "outline")
    return [{ ...shape, x1: from, x2: to, isSpoilt: to === x2 ? shape.isSpoilt : undefined }];
  const heightAt = (x: number): number => y1 + ((y2 - y1) * (x - x1)) / (x2 - x1);
  return [{ ...shape, x1: from, y1: heightAt(from), x2: to, y2: heightAt(to) }];
}
