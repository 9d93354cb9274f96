// A chart as a plot whose data and style an author can edit.
import { type Chart, firstAxisOf, keyOf } from "./chart.js";
import { spellValue } from "./format.js";
import { escapeLatex } from "./latex.js";
import { colourOf } from "./svg.js";
import { colourDefinition, nameOf } from "./tikz.js";

const MARKS = ["*", "square*", "triangle*", "diamond*", "pentagon*", "x"];
const DASHES = ["dashed", "dotted", "dashdotted"];

/** The most characters of a name in the legend and of a tick, and the most names. More would not fit the line or the page. */
const [MAX_NAME, MAX_TICK, MAX_KEYS] = [42, 16, 18];

const short = (text: string, most: number): string =>
  `{${escapeLatex([...text].length > most ? `${[...text].slice(0, most - 1).join("")}…` : text)}}`;

const number = (value: number): string => String(Number(value.toPrecision(10)));

/** It needs `\usepackage{pgfplots}`. */
export function pgfplotsOf({ title, axes, series, theorems }: Chart): string {
  const { numbers, isWide } = firstAxisOf(series);
  const names = [...new Set(series.flatMap(({ points }) => points.map(({ x }) => spellValue(x))))];
  const placeOf = (x: unknown): number => (numbers ? (x as number) : names.indexOf(spellValue(x)));
  const measured = series.map((each) => {
    const points = each.points
      .filter(({ x, y }) => Number.isFinite(y + placeOf(x)))
      .toSorted((a, b) => placeOf(a.x) - placeOf(b.x));
    const coordinates = points.map(({ x, y, range }) => {
      const isRanged = range && Number.isFinite(range.upper - range.lower) && range.lower < range.upper;
      const whisker = isRanged ? ` += (0,${number(range.upper - y)}) -= (0,${number(y - range.lower)})` : "";
      return `(${number(placeOf(x))},${number(y)})${whisker}`;
    });
    const look = `color=${nameOf(colourOf(each.index))},thick,mark=${MARKS[each.index % MARKS.length]},mark size=1.8pt`;
    return {
      key: keyOf(each),
      coordinates,
      style: `${look}${numbers ? "" : ",only marks"},error bars/y dir=both,error bars/y explicit`,
    };
  });
  const stated = theorems.map(({ label, points }, index) => ({
    key: label,
    coordinates: points
      .filter(([x, y]) => Number.isFinite(x + y) && !(isWide && x <= 0))
      .map(([x, y]) => `(${number(x)},${number(y)})`),
    style: `black,no marks,${DASHES[index % DASHES.length]}`,
  }));
  const plots = [...measured, ...stated].filter(({ coordinates }) => coordinates.length > 0);
  const options = [
    "width=0.9\\linewidth,height=6.5cm,ymajorgrids,yticklabel style={/pgf/number format/precision=4}",
    `xlabel=${short(axes[0], MAX_NAME)},ylabel=${short(axes[1], MAX_NAME)}`,
    ...(isWide ? ["xmode=log"] : []),
    ...(numbers || names.length === 0
      ? []
      : [
          `xtick={0,...,${names.length - 1}},xticklabels={${names.map((name) => short(name, MAX_TICK))}},xticklabel style={font=\\footnotesize,rotate=30,anchor=north east}`,
        ]),
    "legend style={at={(0.5,1.03)},anchor=south,draw=none,font=\\footnotesize},legend cell align=left",
    `legend columns=${plots.every(({ key }) => key.length <= MAX_NAME / 2 - 4) ? 2 : 1}`,
  ];
  return [
    "\\begin{tikzpicture}",
    `% ${escapeLatex(title)}`,
    ...new Set(series.map(({ index }) => colourDefinition(colourOf(index)))),
    `\\begin{axis}[${options.join(",\n  ")}]`,
    ...plots.flatMap(({ key, style, coordinates }, at) => [
      `\\addplot[${style}] coordinates {\n  ${coordinates.join("\n  ")}\n};`,
      ...(at < MAX_KEYS ? [`\\addlegendentry${short(key, MAX_NAME)}`] : []),
    ]),
    "\\end{axis}",
    "\\end{tikzpicture}\n",
  ].join("\n");
}
