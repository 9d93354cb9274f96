import { escapeLatex } from "./latex.js";
import { FONT_SIZE, type Lettering, type Mark, type Paint, rounded, type Sketch } from "./sketch.js";
import { WIDTH } from "./svg.js";

/** The points for a pixel, with which a figure fits an article's line, even after an indent. */
const SCALE = 0.77;

const points = (pixels: number): string => `${(SCALE * pixels).toFixed(2)}pt`;

const at = (x: number, y: number): string => `(${rounded(x)},${rounded(y)})`;

const PAINTS: Record<string, string> = { ink: "black", paper: "white" };

export const nameOf = (paint: Paint): string => PAINTS[paint] ?? `hindsight${paint.slice(1)}`;

export const colourDefinition = (paint: Paint): string =>
  `\\definecolor{${nameOf(paint)}}{HTML}{${paint.slice(1).toUpperCase()}}`;

const optionsOf = (options: readonly (string | false | undefined)[]): string =>
  `[${options.filter(Boolean).join(",")}]`;

function nodeOf({ x, y, text, anchor, size = FONT_SIZE, fill, isTurned, isBold }: Lettering): string {
  // Scaling the document's own font needs no size that it lacks.
  const options = optionsOf([
    `scale=${((SCALE * size) / 10).toFixed(2)}`,
    anchor && `anchor=${anchor === "start" ? "west" : "east"}`,
    fill && `text=${nameOf(fill)}`,
    isTurned && "rotate=90",
  ]);
  return `\\node${options} at ${at(x, y)} {\\strut${isBold ? "\\bfseries" : ""}{}${escapeLatex(text)}};`;
}

function commandOf(mark: Mark): string {
  if (mark.kind === "text") return nodeOf(mark);
  const { fill, stroke, width = 1, opacity, isDashed } = mark;
  const options = optionsOf([
    fill && `fill=${nameOf(fill)}`,
    stroke && `draw=${nameOf(stroke)},line width=${points(width)}`,
    opacity !== undefined && `opacity=${opacity.toFixed(2)}`,
    isDashed && "dashed",
  ]);
  if (mark.kind === "line") return `\\path${options} ${mark.points.map(([x, y]) => at(x, y)).join(" -- ")};`;
  const extent =
    mark.kind === "rect"
      ? `rectangle ${at(mark.x + mark.w, mark.y + mark.h)}`
      : `circle[radius=${points(mark.r)}]`;
  return `\\path${options} ${at(mark.x, mark.y)} ${extent};`;
}

/** The highest picture that fits on an article's page, in pixels. */
const PAGE = 660;

/** The heights between which a mark lies. */
function extentOf(mark: Mark): readonly [number, number] {
  if (mark.kind === "line")
    return [Math.min(...mark.points.map(([, y]) => y)), Math.max(...mark.points.map(([, y]) => y))];
  if (mark.kind === "rect") return [mark.y, mark.y + mark.h];
  const reach = mark.kind === "circle" ? mark.r : (mark.size ?? FONT_SIZE) / 2;
  return [mark.y - reach, mark.y + reach];
}

/** Where a sketch is cut so that its parts fit on pages: as low as may be, and through nothing but lines. */
function cutsIn({ height, marks }: Sketch): number[] {
  const solid = marks.filter(({ kind }) => kind !== "line").map(extentOf);
  const cuts = [0];
  for (let top = 0; height - top > PAGE; top = cuts[cuts.length - 1]) {
    let cut = top + PAGE;
    while (cut > top + PAGE / 3 && solid.some(([from, to]) => from - 2 < cut && cut < to + 2)) cut--;
    cuts.push(cut);
  }
  return [...cuts, height];
}

/** A tikzpicture that needs no library and no other package. One that is higher than a page comes in several. */
export function tikzOf(sketch: Sketch): string {
  const cuts = cutsIn(sketch);
  const parts = cuts.slice(1).map((bottom, part) => {
    const top = cuts[part];
    const marks =
      cuts.length === 2
        ? sketch.marks
        : sketch.marks.filter((mark) => extentOf(mark)[0] <= bottom && extentOf(mark)[1] >= top);
    const paints = new Set(marks.flatMap((mark) => [mark.fill, "stroke" in mark ? mark.stroke : undefined]));
    return [
      `\\begin{tikzpicture}[x=${SCALE}pt,y=-${SCALE}pt,inner sep=0pt]`,
      ...[...paints].flatMap((paint) => (paint?.startsWith("#") ? colourDefinition(paint) : [])),
      `\\${cuts.length === 2 ? "useasboundingbox" : "clip"} ${at(0, top)} rectangle ${at(WIDTH, bottom)};`,
      ...marks.map(commandOf),
      "\\end{tikzpicture}",
    ].join("\n");
  });
  return `${parts.join("\\par\\noindent\n")}\n`;
}
