// Figures that change as the reader acts. The page gets each distinct piece of markup once, and each state as a list of those.

import { deflateRawSync } from "node:zlib";
import type { Exports } from "./exports.js";
import type { RunData, Shot, TreeData } from "./page/data.js";
import { markupOf, type Sketch, svgOf } from "./sketch.js";
import { escapeMarkup } from "./svg.js";
import { tikzOf } from "./tikz.js";

export interface Captioned {
  readonly caption: string;
  readonly sketch: Sketch;
}

/** Data for the page's script. Packed, it takes a sixth of the room, and no user's text in it can end the element. */
export const dataMarkup = (data: object): string =>
  `<script type="application/octet-stream">${deflateRawSync(JSON.stringify(data)).toString("base64")}</script>`;

export class Reel {
  private readonly pieces = new Map<string, number>();

  /** The number under which the page finds this markup. */
  piece(markup: string): number {
    if (!this.pieces.has(markup)) this.pieces.set(markup, this.pieces.size);
    return this.pieces.get(markup) as number;
  }

  shot({ caption, sketch }: Captioned): Shot {
    const runs: number[] = [];
    for (const piece of sketch.marks.map((mark) => this.piece(markupOf(mark))))
      if (runs[runs.length - 2] + runs[runs.length - 1] === piece) runs[runs.length - 1]++;
      else runs.push(piece, 1);
    return [escapeMarkup(caption), sketch.height, runs];
  }

  script(data: RunData | TreeData): string {
    return dataMarkup({ pieces: [...this.pieces.keys()], ...data });
  }
}

/** A figure with a button that saves it under the name `file`. */
export function figureMarkup(caption: string, svg: string, file: string, isHidden = false): string {
  const button = `<button type="button" class="link" data-file="${file}.svg">SVG</button>`;
  return `<figure${isHidden ? " hidden" : ""}><figcaption><span>${escapeMarkup(caption)}</span>${button}</figcaption>${svg}</figure>`;
}

/** The same for a sketch, which is also exported. */
export function sketchMarkup(exports: Exports, name: string, { caption, sketch }: Captioned): string {
  const svg = svgOf(caption, sketch);
  return figureMarkup(caption, svg, exports.add(name, { svg: () => svg, tex: () => tikzOf(sketch) }));
}
