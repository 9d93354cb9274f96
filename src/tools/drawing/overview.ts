import { type Frame, isNote, type Shape } from "./scene.js";

const COLUMNS = 80;
const ROWS = 20;

/** Boxes as a grid of cells, each as dark as it is covered and with the mean step of what covers it. */
function rasterize(boxes: readonly Shape[], { x, y }: Frame, rows: number, columns: number): Shape[] {
  const [width, height] = [(x[1] - x[0]) / columns, (y[1] - y[0]) / rows];
  const [area, steps] = [0, 1].map(() => new Float64Array(columns * rows));
  for (const { x1, x2, y1, y2, step } of boxes) {
    const [left, right, bottom, top] = [
      (x1 - x[0]) / width,
      (x2 - x[0]) / width,
      (y1 - y[0]) / height,
      (y2 - y[0]) / height,
    ];
    for (let column = Math.max(Math.floor(left), 0); column < Math.min(right, columns); column++) {
      for (let row = Math.max(Math.floor(bottom), 0); row < Math.min(top, rows); row++) {
        const part =
          (Math.min(right, column + 1) - Math.max(left, column)) *
          (Math.min(top, row + 1) - Math.max(bottom, row));
        area[column * rows + row] += part;
        steps[column * rows + row] += part * step;
      }
    }
  }
  const fullest = area.reduce((most, each) => Math.max(most, each));
  return [...area.keys()]
    .filter((cell) => area[cell] > 0)
    .map((cell) => {
      const [x1, y1] = [x[0] + Math.floor(cell / rows) * width, y[0] + (cell % rows) * height];
      const cover = Number((area[cell] / fullest).toFixed(2));
      return {
        type: "box",
        step: Math.round(steps[cell] / area[cell]),
        x1,
        x2: x1 + width,
        y1,
        y2: y1 + height,
        cover,
      };
    });
}

/** Routes as the span that they sweep in each column. */
function envelope(routes: readonly Shape[], { x }: Frame, columns: number): Shape[] {
  const width = (x[1] - x[0]) / columns;
  const spans = new Map<number, Shape>();
  for (const { x1, y1, x2, y2, step } of routes) {
    const [left, right] = [Math.min(x1, x2), Math.max(x1, x2)];
    const heightAt = (at: number, end: number): number =>
      x1 === x2 ? end : y1 + ((y2 - y1) * (Math.min(Math.max(at, left), right) - x1)) / (x2 - x1);
    for (
      let column = Math.floor((left - x[0]) / width);
      column < columns && x[0] + column * width <= right;
      column++
    ) {
      const start = x[0] + column * width;
      const known = spans.get(column);
      const heights = [
        heightAt(start, y1),
        heightAt(start + width, y2),
        ...(known ? [known.y1, known.y2] : []),
      ];
      const flat = Math.max(...heights) === Math.min(...heights);
      spans.set(column, {
        type: "route",
        step,
        x1: start,
        x2: flat ? start + width : start,
        y1: Math.min(...heights),
        y2: Math.max(...heights),
      });
    }
  }
  return [...spans.values()];
}

/** The backlog as its mean in each column. */
function meanBacklog(boxes: readonly Shape[], { x }: Frame, columns: number): Shape[] {
  const width = (x[1] - x[0]) / columns;
  const means = new Float64Array(columns);
  for (const { x1, x2, y2 } of boxes) {
    const [left, right] = [(x1 - x[0]) / width, (x2 - x[0]) / width];
    for (let column = Math.max(Math.floor(left), 0); column < Math.min(right, columns); column++)
      means[column] += y2 * (Math.min(right, column + 1) - Math.max(left, column));
  }
  return [...means.entries()].flatMap(([column, y2]): Shape[] => {
    const x1 = x[0] + column * width;
    return y2 > 0 ? [{ type: "box", step: -1, x1, x2: x1 + width, y1: 0, y2, isBacklog: true }] : [];
  });
}

/** Too many shapes to tell apart, as a few that show where they are dense. With a `grain` of 2, cells are twice as large. */
export function overview(shapes: readonly Shape[], frame: Frame, inLanes: boolean, grain = 1): Shape[] {
  const columns = COLUMNS / grain;
  const rows = Math.min(inLanes ? Math.round(frame.y[1] - frame.y[0]) : Infinity, ROWS / grain);
  const [width, height] = [frame.x[1] - frame.x[0], frame.y[1] - frame.y[0]].map((span) => span / 1000);
  const filled = shapes.flatMap((shape): Shape[] => {
    if (shape.type === "dot" && shape.step >= 0 && !inLanes)
      return [
        {
          ...shape,
          x1: shape.x1 - width,
          x2: shape.x1 + width,
          y1: shape.y1 - height,
          y2: shape.y1 + height,
        },
      ];
    return shape.type === "box" && !shape.isBacklog && !shape.isSpoilt ? [shape] : [];
  });
  return [
    ...rasterize(filled, frame, rows, columns),
    ...envelope(
      shapes.filter(({ type, stroke }) => type === "route" && stroke !== "dashed"),
      frame,
      4 * columns,
    ),
    ...meanBacklog(
      shapes.filter(({ isBacklog }) => isBacklog),
      frame,
      columns,
    ),
    ...shapes.filter(isNote),
  ];
}
