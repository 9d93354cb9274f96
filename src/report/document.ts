import { readFileSync } from "node:fs";
import { codeFile } from "../base/package.js";
import { toCsv } from "../io/serialize.js";
import { VERSION } from "../io/version.js";
import { writeWhole } from "../io/write.js";
import type { Drawing } from "../tools/drawing/drawing.js";
import type { Playable } from "../tools/engine/playable.js";
import type { StrategyTree } from "../tools/refute/tree.js";
import { type Chart, drawChart } from "./chart.js";
import { Exports, slugOf } from "./exports.js";
import { type Column, tabulate } from "./format.js";
import { GameCode } from "./game-code.js";
import { gameMarkup } from "./game-view.js";
import { toLatex } from "./latex-table.js";
import { pgfplotsOf } from "./pgfplots.js";
import { type Captioned, figureMarkup, sketchMarkup } from "./reel.js";
import { runMarkup } from "./run-view.js";
import { STYLE } from "./style.js";
import { commandMarkup, escapeMarkup as text } from "./svg.js";
import { treeFigures, treeMarkup } from "./tree-view.js";

/** What the build has made of page/script.ts. */
const PAGE_SCRIPT = codeFile("../dist/report/page/script.js");

/** A report is passed on by itself, so it carries the licences of the libraries in its scripts. */
const LICENCES = codeFile("../dist/page/THIRD-PARTY-LICENSES.txt");

/** Longer tables are whole only in their exports. */
const MAX_ROWS = 400;

/** A table of more rows is folded away. */
const MAX_UNFOLDED = 40;

/** On a phone, a table of more columns has a paragraph for each row. */
const MAX_COLUMNS = 3;

/** A report while it is put together. All text is escaped here, so only `markup` takes any other. */
export class Report {
  private readonly front: string[] = [];
  private readonly pages: string[] = [];
  private parts = this.front;
  private readonly sections: { readonly id: string; readonly title: string }[] = [];
  private readonly ids = new Set<string>();
  private readonly exports = new Exports();
  private readonly code = new GameCode();

  constructor(private readonly title: string) {}

  /** A name to link to. */
  anchor(name: string): string {
    const id = slugOf(name, (slug) => this.ids.has(slug));
    this.ids.add(id);
    return id;
  }

  markup(markup: string): void {
    this.parts.push(markup);
  }

  /** A page that is shown in place of the front, when a link leads to it. All that `fill` adds goes there. */
  async page(id: string, fill: () => Promise<void>): Promise<void> {
    this.parts = this.pages;
    this.markup(`<article class="page" id="${id}">`);
    await fill();
    this.markup("</article>");
    this.parts = this.front;
  }

  section(title: string): void {
    const id = this.anchor(`s${this.sections.length + 1}`);
    if (this.parts === this.front) this.sections.push({ id, title });
    this.markup(`<h2${this.parts === this.front ? ` id="${id}"` : ""}>${text(title)}</h2>`);
  }

  heading(title: string): void {
    this.markup(`<h3>${text(title)}</h3>`);
  }

  note(message: string | undefined, isWarning = false): void {
    if (message) this.markup(`<p${isWarning ? ' class="warning"' : ""}>${text(message)}</p>`);
  }

  command(line: string): void {
    this.markup(commandMarkup(line));
  }

  /** Links that save a table, which is also exported. */
  async downloads<Row extends object>(
    name: string,
    rows: readonly Row[],
    columns: readonly Column<Row>[],
  ): Promise<string> {
    const [csv, tex] = [await toCsv(rows), toLatex(rows, columns)];
    const stem = this.exports.add(name, { csv: () => csv, tex: () => tex });
    const link = (label: string, ending: string, content: string): string =>
      `<a download="${stem}.${ending}" href="data:text/plain;charset=utf-8;base64,${Buffer.from(content).toString("base64")}">${label}</a>`;
    return `${link("CSV", "csv", csv)} ${link("LaTeX", "tex", tex)}`;
  }

  async table<Row extends object>(
    name: string,
    rows: readonly Row[],
    columns: readonly Column<Row>[],
  ): Promise<void> {
    const {
      lines: [heads, ...lines],
      right,
    } = tabulate(rows.slice(0, MAX_ROWS), columns);
    const isWide = heads.length > MAX_COLUMNS;
    const cell = (tag: string) => (content: string, at: number) => {
      const kind = right[at]
        ? "number"
        : content.length > 30
          ? "prose"
          : content === "failed"
            ? "warning"
            : "";
      const head = isWide && tag === "td" ? ` data-head="${text(heads[at])}"` : "";
      return `<${tag}${kind && ` class="${kind}"`}${head}>${text(content)}</${tag}>`;
    };
    const body = lines.map((line) => `<tr>${line.map(cell("td")).join("")}</tr>`).join("");
    const table = `<div class="table" tabindex="0"><table${isWide ? ' class="wide"' : ""}><thead><tr>${heads.map(cell("th")).join("")}</tr></thead><tbody>${body}</tbody></table></div>`;
    const cut = rows.length > MAX_ROWS ? `The first ${MAX_ROWS} of ${rows.length} rows. All of them: ` : "";
    this.markup(
      rows.length > MAX_UNFOLDED
        ? `<details><summary>${rows.length} rows</summary>${table}</details>`
        : table,
    );
    this.markup(`<p class="tools">${cut}${await this.downloads(name, rows, columns)}</p>`);
  }

  charts(charts: readonly Chart[]): void {
    const figures = charts.map((chart) => {
      const svg = drawChart(chart);
      return figureMarkup(
        chart.title,
        svg,
        this.exports.add(chart.title, { svg: () => svg, tex: () => pgfplotsOf(chart) }),
      );
    });
    if (figures.length > 0) this.markup(`<div class="figures">${figures.join("")}</div>`);
  }

  sketch(name: string, figure: Captioned): void {
    this.markup(`<div class="figures">${sketchMarkup(this.exports, name, figure)}</div>`);
  }

  /** A run beside its optimum, with a slider over its prefixes. */
  run(title: string, drawing: Drawing, isOpen = true): void {
    this.markup(runMarkup(this.exports, title, drawing, isOpen));
  }

  /** A stored strategy that the reader can walk. */
  tree(name: string, tree: StrategyTree, bound?: number): void {
    this.markup(treeMarkup(this.exports, name, tree, bound));
  }

  /** Exports a strategy's figures, and returns the markup of its cases. */
  outline(name: string, tree: StrategyTree, bound?: number): string {
    return treeFigures(this.exports, name, tree, bound).outline;
  }

  /** An adversary that runs in the page. Returns why it cannot, and then adds nothing. */
  async game(game: Playable): Promise<string | undefined> {
    const obstacle = await this.code.obstacleTo(game);
    if (obstacle === undefined) this.markup(gameMarkup(this.code.add(game)));
    return obstacle;
  }

  /** Writes the page to `path`, and every figure and table as a file into `folder`. */
  async write(path: string | undefined, folder?: string): Promise<void> {
    const contents = this.sections.map(({ id, title }) => `<a href="#${id}">${text(title)}</a>`);
    const policy = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";
    if (path !== undefined)
      writeWhole(path, [
        `<!doctype html>\n<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">`,
        `<meta http-equiv="Content-Security-Policy" content="${policy}"><link rel="icon" href="data:,">`,
        `<title>${text(this.title)}</title><style>${STYLE}</style></head>\n<body><main><h1 tabindex="-1">${text(this.title)}</h1>`,
        contents.length > 1 ? `<nav>${contents.join(" ")}</nav>\n` : "\n",
        ...[...this.front, "</main>", ...this.pages].map((part) => `${part}\n`),
        `<footer>Hindsight ${VERSION}</footer><script>${readFileSync(PAGE_SCRIPT, "utf8")}</script>`,
        `${await this.code.markup()}\n<script type="text/plain">\n${readFileSync(LICENCES, "utf8")}</script></body></html>\n`,
      ]);
    if (folder !== undefined) this.exports.write(folder);
  }
}
