import { toCsv, toJson } from "../io/serialize.js";
import { type Column, printable, tabulate } from "../report/format.js";
import type { Reportable, ReportOptions } from "../report/write.js";
import { onceEach } from "../simulator/instance.js";
import type { OutputFlags } from "./options.js";

let hasReader = true;

/** A reader such as `head` may close the pipe early. That is no error, and what is to be saved still is. */
export function survivePipes(): void {
  for (const stream of [process.stdout, process.stderr])
    stream.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") throw error;
      if (stream === process.stdout) hasReader = false;
    });
}

/** Whether anybody still reads the output. A failed write shows at once, and its event only when the program pauses. */
export const isRead = (): boolean => hasReader && !process.stdout.errored;

/** Warns on stderr, once for each message. */
export const warn = onceEach((message) => console.error(`warning: ${printable(message)}`));

/** The library's layout is quadratic, so a long table is drawn in slices of fixed widths. */
const SLICE = 100;

export async function printTable<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Promise<void> {
  const { default: Table } = await import("cli-table3");
  const { lines, right } = tabulate(rows, columns);
  if (right.length === 0) return;
  // An East Asian character or an emoji takes two cells.
  const widthOf = (text: string): number =>
    text.length + (text.match(/[\u1100-\u115f\u2600-\ud7ff\uf900-\uffe6]/g)?.length ?? 0);
  const colWidths = right.map((_, at) =>
    lines.reduce((width, line) => Math.max(width, widthOf(line[at])), 0),
  );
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

/** Writes a report, and says where it is. The code that draws is loaded only now. */
export async function saveReport(
  path: string,
  results: readonly Reportable[],
  options: ReportOptions = {},
): Promise<void> {
  await (await import("../report/write.js")).writeResults(path, results, options);
  const exported = options.export === undefined ? "" : `, and its figures and tables in ${options.export}`;
  console.error(printable(`the report is in ${path}${exported}`));
}
