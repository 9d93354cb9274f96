import type { Picture } from "../simulator/picture.js";

/** One thing to draw, in the picture's own coordinates. A dot has both its points alike. */
export interface Shape {
  readonly type: "box" | "outline" | "rule" | "route" | "line" | "dot";
  /** The request after which it is shown. */
  readonly step: number;
  readonly x1: number;
  readonly y1: number;
  readonly x2: number;
  readonly y2: number;
  /** For a box that stands for many: the share of it that they cover. */
  readonly cover?: number;
}

export type Range = readonly [low: number, high: number];

export interface Frame {
  readonly x: Range;
  readonly y: Range;
}

/** A picture of any kind as plain shapes. */
export function shapesOf(picture: Picture): Shape[] {
  if (picture.kind === "stacks") {
    const heights: number[] = [];
    return picture.blocks.map(({ request, stack, size }) => {
      const y1 = heights[stack] ?? 0;
      heights[stack] = y1 + size;
      return { type: "box", step: request, x1: stack - 0.45, x2: stack + 0.45, y1, y2: y1 + size };
    });
  }
  if (picture.kind === "paths") {
    return [
      ...picture.lines.map(
        ({ request, from: [x1, y1], to: [x2, y2], own }): Shape => ({
          type: own ? "line" : "route",
          step: request,
          x1,
          y1,
          x2,
          y2,
        }),
      ),
      ...picture.dots.map(
        ({ request, at: [x, y] }): Shape => ({ type: "dot", step: request, x1: x, y1: y, x2: x, y2: y }),
      ),
    ];
  }
  const top = picture.bars.reduce((most, { lane }) => Math.max(most, lane), 0);
  return [
    ...picture.bars.map(({ request, lane, start, end, height = 1, hollow }): Shape => {
      const y1 = lane - 0.42;
      return {
        type: hollow ? "outline" : "box",
        step: request,
        x1: start,
        x2: end,
        y1,
        y2: y1 + 0.84 * height,
      };
    }),
    ...(picture.rules ?? []).map(
      ({ request, at }): Shape => ({ type: "rule", step: request, x1: at, x2: at, y1: -0.5, y2: top + 0.5 }),
    ),
  ];
}

function rangeOf(
  shapes: readonly Shape[],
  from: "x1" | "y1",
  to: "x2" | "y2",
  include: readonly number[],
): Range {
  let [low, high] = [Math.min(...include), Math.max(...include)];
  for (const shape of shapes)
    [low, high] = [Math.min(low, shape[from], shape[to]), Math.max(high, shape[from], shape[to])];
  return low < high ? [low, high] : low === high ? [low - 1, high + 1] : [0, 1];
}

/** The frame that holds all these shapes, so that two pictures of one run share their scales. */
export function frameOf(shapes: readonly Shape[], picture: Picture): Frame {
  const heights =
    picture.kind === "stacks" ? [0, picture.capacity ?? 0] : picture.kind === "lanes" ? [-0.5, 0.5] : [];
  return { x: rangeOf(shapes, "x1", "x2", []), y: rangeOf(shapes, "y1", "y2", heights) };
}

/** The shapes that reach into a frame, with boxes cut at its edge. */
export function crop(shapes: readonly Shape[], { x: [low, high] }: Frame): Shape[] {
  return shapes
    .filter(({ x1, x2 }) => Math.min(x1, x2) <= high && Math.max(x1, x2) >= low)
    .map((shape) =>
      shape.type === "box" || shape.type === "outline"
        ? { ...shape, x1: Math.max(shape.x1, low), x2: Math.min(shape.x2, high) }
        : shape,
    );
}
