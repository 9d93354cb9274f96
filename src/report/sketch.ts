// A figure as plain marks in pixels, from which both SVG and TikZ are written.
import { escapeMarkup, svgDocument } from "./svg.js";

/** "ink" and "paper" follow the page. Any other is "#rrggbb". */
export type Paint = string;

interface Inked {
  readonly fill?: Paint;
  readonly stroke?: Paint;
  readonly width?: number;
  readonly opacity?: number;
  readonly isDashed?: boolean;
  readonly tip?: string;
}

export interface Lettering {
  readonly kind: "text";
  /** The middle of the line's height, and its start, middle or end. */
  readonly x: number;
  readonly y: number;
  readonly text: string;
  readonly anchor?: "start" | "end";
  readonly size?: number;
  readonly fill?: Paint;
  readonly isTurned?: boolean;
  readonly isBold?: boolean;
}

export type Mark =
  | (Inked & {
      readonly kind: "rect";
      readonly x: number;
      readonly y: number;
      readonly w: number;
      readonly h: number;
    })
  | (Inked & { readonly kind: "line"; readonly points: readonly (readonly [number, number])[] })
  | (Inked & { readonly kind: "circle"; readonly x: number; readonly y: number; readonly r: number })
  | Lettering;

/** All are as wide as `WIDTH`. */
export interface Sketch {
  readonly height: number;
  readonly marks: readonly Mark[];
}

export const FONT_SIZE = 13;

/** About the room that a text takes. */
export const widthOf = (text: string, size = FONT_SIZE): number => 0.57 * size * [...text].length;

export const rounded = (pixels: number): number => Math.round(10 * pixels) / 10;

/** A page's style turns white into the colour of its paper. A variable here would be black to Inkscape and rsvg. */
const PAINTS: Record<string, string> = { ink: "currentColor", paper: "white" };

function attributes(values: Record<string, string | number | false | undefined>): string {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(
      ([name, value]) =>
        ` ${name}='${typeof value === "number" ? rounded(value) : (PAINTS[value as string] ?? value)}'`,
    )
    .join("");
}

function letteringOf({ x, y, text, anchor, size, fill, isTurned, isBold }: Lettering): string {
  const turn = isTurned && `rotate(-90 ${rounded(x)} ${rounded(y)})`;
  const style = {
    "text-anchor": anchor,
    "font-size": size,
    "font-weight": isBold && "bold",
    fill,
    transform: turn,
  };
  return `<text${attributes({ x, y: y + 0.35 * (size ?? FONT_SIZE), ...style })}>${escapeMarkup(text)}</text>`;
}

export function markupOf(mark: Mark): string {
  if (mark.kind === "text") return letteringOf(mark);
  const { fill = "none", stroke, width, opacity, isDashed, tip } = mark;
  const [tag, place] =
    mark.kind === "line"
      ? ["polyline", { points: mark.points.map((point) => point.map(rounded)).join(" ") }]
      : mark.kind === "rect"
        ? ["rect", { x: mark.x, y: mark.y, width: mark.w, height: mark.h }]
        : ["circle", { cx: mark.x, cy: mark.y, r: mark.r }];
  const ink = {
    fill,
    stroke,
    "stroke-width": width,
    opacity: opacity?.toFixed(2),
    "stroke-dasharray": isDashed && "3 3",
  };
  return `<${tag}${attributes({ ...place, ...ink })}${tip ? `><title>${escapeMarkup(tip)}</title></${tag}>` : "/>"}`;
}

export const svgOf = (title: string, { height, marks }: Sketch): string =>
  svgDocument(title, height, marks.map(markupOf).join(""));
