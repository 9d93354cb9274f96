import type { Shot } from "./data.js";
import { one } from "./dom.js";

/** Puts a picture into a figure, or without one hides it. `caption` and `body` are markup. */
export function fillFigure(
  figure: HTMLElement,
  picture?: { caption: string; height: number; body: string },
): void {
  figure.hidden = !picture;
  if (!picture) return;
  const [svg, label] = [one(figure, "svg"), one(figure, "figcaption span")];
  label.innerHTML = picture.caption;
  svg.setAttribute("aria-label", label.textContent ?? "");
  svg.setAttribute("height", `${picture.height}`);
  svg.setAttribute("viewBox", `0 0 ${svg.getAttribute("width")} ${picture.height}`);
  svg.innerHTML = picture.body;
}

export function project(figures: HTMLElement[], shots: readonly Shot[], pieces: readonly string[]): void {
  for (const [at, figure] of figures.entries()) {
    const [caption, height, runs] = shots[at] ?? [];
    const body = runs
      ?.flatMap((first, index) => (index % 2 ? [] : pieces.slice(first, first + runs[index + 1])))
      .join("");
    fillFigure(figure, shots[at] && { caption, height, body });
  }
}
