import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { escapeMarkup, svgDocument, WIDTH } from "./svg.js";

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
    const text = label.length > 50 ? `${label.slice(0, 49)}…` : label;
    const width = 40 + 7.5 * text.length;
    if (x > 8 && x + width > WIDTH) [x, y] = [8, y + KEY_HEIGHT];
    const line = `<path d="M${x},${y}h20" stroke="${colour}" stroke-width="2.5"${dashes ? ` stroke-dasharray="${dashes}"` : ""}/>`;
    const entry = `${line}<text x="${x + 25}" y="${y + 4}" text-anchor="start">${escapeMarkup(text)}</text>`;
    x += width;
    return entry;
  });
  return { markup: `<g>${entries.join("")}</g>`, height: keys.length === 0 ? 0 : y - top + KEY_HEIGHT };
}

interface DomNode {
  readonly nodeType: number;
  readonly localName: string;
  readonly textContent: string;
  readonly attributes: Iterable<{ name: string; value: string }>;
  readonly childNodes: Iterable<DomNode>;
}

/** As XML. linkedom writes HTML, in which an attribute may hold a bare "<"; this escapes all text alike. */
function serialize(node: DomNode): string {
  if (node.nodeType === 3) return escapeMarkup(node.textContent);
  if (node.localName === "style") return "";
  const round = (value: string): string => value.replace(/(\.\d\d)\d+(?!\d*e)/g, "$1");
  const attributes = [...node.attributes].map(
    ({ name, value }) => ` ${name}="${escapeMarkup(round(value))}"`,
  );
  return `<${node.localName}${attributes.join("")}>${[...node.childNodes].map(serialize).join("")}</${node.localName}>`;
}

/** A plot as an SVG document. */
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
  }) as unknown as DomNode;
  const legend = legendOf(keys, options.height);
  const body = [...plot.childNodes].map(serialize).join("");
  return svgDocument(title, options.height + legend.height, body + legend.markup);
}
