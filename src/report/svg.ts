import { printable } from "./format.js";

/** Little more than a phone is wide, so that its letters stay readable there. */
export const WIDTH = 420;

/** Colours that can be told apart on white and on near-black. */
const PALETTE = [
  "#4269d0",
  "#e8903a",
  "#3ca951",
  "#e4574c",
  "#a463f2",
  "#2fb3b0",
  "#e377b2",
  "#9c6b4e",
  "#97a82a",
  "#7f8b9b",
];

export const colourOf = (index: number): string => PALETTE[index % PALETTE.length];

/** Text for HTML or XML, in an element or an attribute. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** A command for a shell, which may have several lines. */
export const commandMarkup = (command: string): string =>
  `<pre tabindex="0"><code>${command.split("\n").map(escapeMarkup).join("\n")}</code></pre>`;

/** An SVG document that takes its text colour from the page, and is black on its own. */
export function svgDocument(title: string, height: number, body: string): string {
  const size = `width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}"`;
  const style = 'fill="currentColor" font-family="system-ui, sans-serif" font-size="13" text-anchor="middle"';
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${style} role="img" aria-label="${escapeMarkup(title)}">${body}</svg>`;
}

/** Short tick labels, which fit the margin at any magnitude. */
export function tick(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e12 || (size < 1e-3 && size > 0))
    return value
      .toExponential()
      .replace(/\.?0{6,}\d*e/, "e")
      .replace("e+", "e");
  const [unit, suffix] =
    size >= 1e9 ? [1e9, "G"] : size >= 1e6 ? [1e6, "M"] : size >= 1e4 ? [1e3, "k"] : [1, ""];
  return `${Number((value / unit).toPrecision(8))}${suffix}`;
}
