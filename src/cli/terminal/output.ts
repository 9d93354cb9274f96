import { toCsv, toJson } from "../../io/serialize.js";
import { fileError } from "../../io/text-file.js";
import { type Column, printable, tabulate, wrap } from "../../report/format.js";
import type { Reportable } from "../../report/write.js";
import { messageOf } from "../../simulator/errors.js";
import { onceEach } from "../../simulator/instance.js";
import type { Problem } from "../../simulator/problem.js";
import type { Playable } from "../../tools/engine/playable.js";
import type { OutputFlags, ReportFlags } from "./options.js";

let failure: NodeJS.ErrnoException | undefined;

/** A reader such as `head` may close the pipe early, or the disk fill up. What is to be saved elsewhere still is. */
export function survivePipes(): void {
  process.stdout.on("error", (error) => {
    failure ??= error;
  });
  process.stderr.on("error", () => {});
}

/** Why the output is not whole, unless that is for its reader's having left. */
export async function lostOutput(): Promise<string | undefined> {
  // A failed write tells of itself only when the program pauses.
  await new Promise(setImmediate);
  return failure && failure.code !== "EPIPE" ? messageOf(fileError("standard output", failure)) : undefined;
}

/** Whether anybody still reads the output. A failed write shows at once, and its event only when the program pauses. */
export const isRead = (): boolean => !failure && !process.stdout.errored;

/** Warns on stderr, once for each message. */
export const warn = onceEach((message) => console.error(`warning: ${printable(message)}`));

/** The terminal's width. Text for a pipe or a file is as wide as COLUMNS says, or as the usual terminal. */
export const terminalWidth = (): number =>
  Math.max(30, process.stdout.columns || Number(process.env.COLUMNS) || 80);

/** Prints text after a lead, and wraps it to the terminal with the lead's indent. */
export function printWrapped(text: string, lead = ""): void {
  const lines = wrap(printable(text), Math.max(10, terminalWidth() - lead.length));
  for (const [at, line] of lines.entries()) console.log((at === 0 ? lead : " ".repeat(lead.length)) + line);
}

/** The library's layout is quadratic, so a long table is drawn in slices of fixed widths. */
const SLICE = 100;

export async function printTable<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Promise<void> {
  const { lines, right } = tabulate(rows, columns);
  if (right.length === 0) return;
  // An East Asian character or an emoji takes two cells.
  const widthOf = (text: string): number =>
    text.length + (text.match(/[\u1100-\u115f\u2600-\ud7ff\uf900-\uffe6]/g)?.length ?? 0);
  const colWidths = right.map((_, at) =>
    lines.reduce((width, line) => Math.max(width, widthOf(line[at])), 0),
  );
  // Loading the library takes a tenth of a short command's time, and only letters of unusual width need it.
  if (lines.every((line) => line.every((cell) => /^[ -~]*$/.test(cell)))) {
    const padded = (cell: string, at: number): string =>
      right[at] ? cell.padStart(colWidths[at]) : cell.padEnd(colWidths[at]);
    console.log(lines.map((line) => line.map(padded).join("  ").trimEnd()).join("\n"));
    return;
  }
  const { default: Table } = await import("cli-table3");
  const corners =
    "top top-mid top-left top-right bottom bottom-mid bottom-left bottom-right left left-mid mid mid-mid right right-mid";
  const chars = { ...Object.fromEntries(corners.split(" ").map((name) => [name, ""])), middle: "  " };
  const style = { "padding-left": 0, "padding-right": 0, head: [], border: [] };
  for (let from = 0; from < lines.length; from += SLICE) {
    const table = new Table({
      chars,
      style,
      colWidths,
      colAligns: right.map((isRight) => (isRight ? "right" : "left")),
    });
    table.push(...lines.slice(from, from + SLICE));
    console.log(table.toString().replace(/ +$/gm, ""));
  }
}

/** Collects a command's results. JSON lines go out as they come; a table or CSV needs them all first. */
export class Output<Row extends object> {
  readonly rows: Row[] = [];

  constructor(
    private readonly flags: OutputFlags,
    private readonly columns: readonly Column<Row>[],
  ) {}

  get isTable(): boolean {
    return !this.flags.json && !this.flags.csv;
  }

  add(row: Row): void {
    if (this.flags.json) console.log(toJson(row));
    this.rows.push(row);
  }

  /** Runs `produce`, and prints the rows that it added even if it then fails. */
  async fill(produce: () => Promise<void>): Promise<void> {
    try {
      await produce();
    } finally {
      if (this.flags.csv) process.stdout.write(await toCsv(this.rows));
      else if (this.isTable) await printTable(this.rows, this.columns);
    }
  }
}

/** Writes the report and the exports that the flags ask for, and says where. The code that draws is loaded only now. */
export async function saveReport(
  { report, export: folder }: ReportFlags,
  results: readonly (Reportable | Playable)[],
  title?: string,
  problems: readonly Problem[] = [],
): Promise<void> {
  if (report === undefined && folder === undefined) return;
  await (await import("../../report/write.js")).writeResults(
    report,
    results,
    { title, export: folder },
    problems,
  );
  const exported = folder === undefined ? "" : `, and its figures and tables in ${folder}`;
  console.error(
    printable(
      report === undefined
        ? `the figures and tables are in ${folder}`
        : `the report is in ${report}${exported}`,
    ),
  );
}
