import { toCsv, toJson } from "../io/serialize.js";
import type { Interval } from "../simulator/optimum.js";
import type { OutputFlags } from "./options.js";

/** Control characters in a user's text would break the line or command the terminal, so they are spelt out. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

const warned = new Set<string>();

/** Warns on stderr, once for each message. */
export function warn(message: string): void {
  if (!warned.has(message)) console.error(`warning: ${printable(message)}`);
  warned.add(message);
}

/** A number for the eye: whole numbers in full, others to seven digits. */
export function figure(value: number): string {
  if (!Number.isFinite(value)) return value > 0 ? "∞" : String(value);
  if (Number.isSafeInteger(value)) return String(value);
  return String(
    Math.abs(value) >= 1e6 && Math.abs(value) < 1e15
      ? Number(value.toFixed(1))
      : Number(value.toPrecision(7)),
  );
}

export function span({ lower, upper }: Interval): string {
  return lower === upper ? figure(lower) : `[${figure(lower)}, ${figure(upper)}]`;
}

export interface Column<Row> {
  readonly head: string;
  readonly align?: "right";
  /** A column in which no row has anything is left out. */
  cell(row: Row): string | undefined;
}

/** The library's layout is quadratic, so a long table is drawn in slices of fixed widths. */
const SLICE = 100;

export async function printTable<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Promise<void> {
  const { default: Table } = await import("cli-table3");
  const shown = columns.filter((column) => rows.some((row) => column.cell(row)));
  if (shown.length === 0) return;
  const lines = [
    shown.map(({ head }) => head),
    ...rows.map((row) => shown.map((column) => printable(column.cell(row) ?? ""))),
  ];
  // An East Asian character or an emoji takes two cells.
  const widthOf = (text: string): number =>
    text.length + (text.match(/[\u1100-\u115f\u2600-\ud7ff\uf900-\uffe6]/g)?.length ?? 0);
  const colWidths = shown.map((_, at) =>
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
      colAligns: shown.map(({ align }) => align ?? "left"),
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
