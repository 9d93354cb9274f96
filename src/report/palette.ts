import type { Shape } from "../tools/drawing/scene.js";
import { type Mark, type Paint, widthOf } from "./sketch.js";
import { colourOf, WIDTH } from "./svg.js";
import { symbolMark } from "./symbols.js";

/** The most groups that a legend names. There are no more colours. */
const MAX_KEYS = 10;

const KEY_HEIGHT = 18;

/** The colours of all pictures of one run or tree, so that a request or a group has the same in each. */
export class Palette {
  private readonly groups = new Map<string, number>();

  constructor(pictures: readonly (readonly Shape[])[]) {
    for (const shapes of pictures)
      for (const { group } of shapes)
        if (group !== undefined && !this.groups.has(group)) this.groups.set(group, this.groups.size);
  }

  get hasGroups(): boolean {
    return this.groups.size > 0;
  }

  /** Among requests the colours shift with each turn, so that batches of ten do not come out alike. */
  of({ group, step }: Shape): Paint {
    if (group !== undefined) return colourOf(this.groups.get(group) ?? 0);
    return step < 0 ? "ink" : colourOf(this.groups.size + step + 3 * Math.floor(step / 10));
  }

  /** The keys for the groups that these shapes have. It takes the room of all keys, so that pictures of one run are as high. */
  legend(top: number, shapes: readonly Shape[]): { marks: Mark[]; height: number } {
    const keys = [...this.groups.keys()].slice(0, MAX_KEYS);
    const present = keys.filter((group) => shapes.some((shape) => shape.group === group));
    const marks = placed(present, top).flatMap(({ group, text, x, y }): Mark[] => [
      keyMark(
        shapes.filter((shape) => shape.group === group),
        x,
        y,
        colourOf(this.groups.get(group) as number),
      ),
      { kind: "text", x: x + 14, y, text, anchor: "start", size: 12 },
    ]);
    const last = placed(keys, top).at(-1);
    return { marks, height: last ? last.y - top + KEY_HEIGHT / 2 + 2 : 0 };
  }
}

function placed(
  groups: readonly string[],
  top: number,
): { group: string; text: string; x: number; y: number }[] {
  let [x, y] = [8, top + KEY_HEIGHT / 2];
  return groups.map((group) => {
    const text = group.length > 40 ? `${group.slice(0, 39)}…` : group;
    const width = 26 + widthOf(text, 12);
    if (x > 8 && x + width > WIDTH) [x, y] = [8, y + KEY_HEIGHT];
    x += width;
    return { group, text, x: x - width, y };
  });
}

/** A small likeness of a group's shapes. */
function keyMark(shapes: readonly Shape[], x: number, y: number, paint: Paint): Mark {
  const areAll = (kind: Shape["type"]): boolean => shapes.every(({ type }) => type === kind);
  if (areAll("dot")) return symbolMark(shapes[0].symbol, { x: x + 5, y, r: 4 }, paint);
  return {
    kind: "rect",
    x,
    y: y - 5,
    w: 10,
    h: 10,
    ...(areAll("outline") ? { stroke: paint, width: 1.3 } : { fill: paint }),
  };
}

const channelsOf = (paint: Paint): number[] =>
  [1, 3, 5].map((at) => Number.parseInt(paint.slice(at, at + 2), 16));

/** Black or white, whichever can be read on a colour. */
export function letteringOn(paint: Paint): Paint {
  const [red, green, blue] = channelsOf(paint);
  return 0.3 * red + 0.59 * green + 0.11 * blue < 125 ? "#ffffff" : "#000000";
}

/** From blue at 0 through green to orange at 1, in steps that keep the number of colours small. */
export function ramp(share: number): Paint {
  const rank = Math.round(16 * Math.min(Math.max(share || 0, 0), 1)) / 8;
  const [from, to] = (rank < 1 ? [0, 2] : [2, 1]).map((index) => channelsOf(colourOf(index)));
  const part = rank < 1 ? rank : rank - 1;
  return `#${from
    .map((channel, at) =>
      Math.round(channel + part * (to[at] - channel))
        .toString(16)
        .padStart(2, "0"),
    )
    .join("")}`;
}
