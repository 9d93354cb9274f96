import { csvWriter, toJson } from "../io/serialize.js";
import { tabulate } from "../report/format.js";
import { noteOn, RUN_COLUMNS } from "../report/result-columns.js";
import type { RunRecord } from "../simulator/result.js";
import type { OutputFlags } from "./terminal/options.js";

/** Later lines cannot widen earlier ones, so the figures get room to grow. */
const ROOM: Readonly<Record<string, number>> = { value: 12, optimum: 28, ratio: 22 };

const COLUMNS = RUN_COLUMNS.filter(({ head }) => head !== "source");

/** The lines of `run --follow`, each printed as it comes. */
export class LiveOutput {
  private readonly toCsv = csvWriter();
  private heads?: string;
  private readonly widths = new Map(Object.entries(ROOM));

  constructor(private readonly flags: OutputFlags) {}

  // These two let it stand in for a `RunOutput`, on the whole input.

  addTrials(_: unknown, records: readonly RunRecord[][]): Promise<void> {
    return this.add(records.flat(), false);
  }

  fill(produce: () => Promise<void>): Promise<void> {
    return produce();
  }

  /** Takes the policies' results on one input. */
  async add(records: readonly RunRecord[], isPrefix: boolean): Promise<void> {
    const rows = records.map((record) => ({
      ...record,
      note: noteOn(record),
      prefix: isPrefix || undefined,
    }));
    if (this.flags.json) for (const row of rows) console.log(toJson(row));
    else if (this.flags.csv) process.stdout.write(await this.toCsv(rows));
    else this.printTable(rows);
  }

  private printTable(rows: readonly RunRecord[]): void {
    const { lines, right } = tabulate(rows, COLUMNS);
    const [heads] = lines;
    for (const [at, head] of heads.entries())
      this.widths.set(head, Math.max(this.widths.get(head) ?? 0, ...lines.map((line) => line[at].length)));
    const padded = (cell: string, at: number): string =>
      cell[right[at] ? "padStart" : "padEnd"](this.widths.get(heads[at]) ?? 0);
    for (const line of lines.slice(this.heads === heads.join() ? 1 : 0))
      console.log(line.map(padded).join("  ").trimEnd());
    this.heads = heads.join();
  }
}
