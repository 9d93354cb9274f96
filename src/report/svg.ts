import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { printable } from "./format.js";

export const WIDTH = 480;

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

export interface Key {
  readonly label: string;
  readonly colour: string;
  readonly dashes?: string;
}

const KEY_HEIGHT = 18;

/** The legend goes inside the SVG, so that an exported figure is complete. */
function legendOf(keys: readonly Key[], top: number): { markup: string; height: number } {
  let [x, y] = [8, top + KEY_HEIGHT / 2];
  const entries = keys.map(({ label, colour, dashes }) => {
    const text = label.length > 55 ? `${label.slice(0, 54)}…` : label;
    const width = 40 + 7.5 * text.length;
    if (x > 8 && x + width > WIDTH) [x, y] = [8, y + KEY_HEIGHT];
    const line = `<path d="M${x},${y}h20" stroke="${colour}" stroke-width="2.5"${dashes ? ` stroke-dasharray="${dashes}"` : ""}/>`;
    const entry = `${line}<text x="${x + 25}" y="${y + 4}" text-anchor="start">${escapeMarkup(text)}</text>`;
    x += width;
    return entry;
  });
  return { markup: `<g>${entries.join("")}</g>`, height: keys.length === 0 ? 0 : y - top + KEY_HEIGHT };
}

interface Node {
  readonly nodeType: number;
  readonly localName: string;
  readonly textContent: string;
  readonly attributes: Iterable<{ name: string; value: string }>;
  readonly childNodes: Iterable<Node>;
}

/** As XML. linkedom writes HTML, in which an attribute may hold a bare "<"; this escapes all text alike. */
function serialize(node: Node): string {
  if (node.nodeType === 3) return escapeMarkup(node.textContent);
  if (node.localName === "style") return "";
  const round = (value: string): string => value.replace(/(\.\d\d)\d+(?!\d*e)/g, "$1");
  const attributes = [...node.attributes].map(
    ({ name, value }) => ` ${name}="${escapeMarkup(round(value))}"`,
  );
  return `<${node.localName}${attributes.join("")}>${[...node.childNodes].map(serialize).join("")}</${node.localName}>`;
}

/** A plot as an SVG document that takes its text colour from the page, and is black on its own. */
export function toSvg(
  title: string,
  options: Plot.PlotOptions & { height: number },
  keys: readonly Key[] = [],
): string {
  const { document } = parseHTML("<html></html>");
  const margins = { marginLeft: 54, marginRight: 18, marginTop: 26, marginBottom: 42 };
  const plot = Plot.plot({
    document,
    width: WIDTH,
    figure: false,
    ...margins,
    ...options,
  }) as unknown as Node;
  const legend = legendOf(keys, options.height);
  const size = `width="${WIDTH}" height="${options.height + legend.height}" viewBox="0 0 ${WIDTH} ${options.height + legend.height}"`;
  const style = 'fill="currentColor" font-family="system-ui, sans-serif" font-size="13" text-anchor="middle"';
  const body = [...plot.childNodes].map(serialize).join("");
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${style} role="img" aria-label="${escapeMarkup(title)}">${body}${legend.markup}</svg>`;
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
