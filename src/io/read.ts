import { eachLine, type Line, linesOf } from "../base/text.js";
import { InputError, InstanceError } from "../simulator/errors.js";
import { UnreadFields } from "../simulator/feed.js";
import { type ParseOptions, parseInstance, warnOnConsole } from "../simulator/instance.js";
import type { Draft, TextFile } from "../simulator/parts/format.js";
import type { Instance, Model, Problem } from "../simulator/problem.js";
import { fieldsOf } from "../simulator/schema.js";
import { unknownName } from "../simulator/suggest.js";
import { BadRow, BadRows, type RowListener, SKIP_HINT, withoutBadRows } from "./bad-rows.js";
import { type ColumnMap, describeFields, type Field } from "./columns.js";
import { convertJson, convertUnits, looksLikeSerialDays } from "./convert.js";
import { expectFewRows } from "./counting.js";
import type { DateOrder } from "./dates.js";
import { type Located, looksLikeJson, parseJsonValues } from "./json.js";
import { type DecimalMark, readNumbers } from "./numbers.js";
import { extensionOf, readText } from "./text-file.js";

/** How `readInstances` reads a file. These are the reading flags of the command line. */
export interface ReadOptions<M extends Model = Model> extends ParseOptions<M> {
  /** What to name the instances after. The default is the path. */
  readonly name?: string;
  /** "json", "csv", or one of the model's own formats. By default it is told from the content. */
  readonly format?: string;
  /** For a table: the heading, or the number from 1, of the column that holds a field. */
  readonly columns?: ColumnMap;
  /** Factors by which to multiply fields of the requests, to change their unit. */
  readonly scale?: Readonly<Record<string, number>>;
  /** The decimal mark, for a file that leaves it open. */
  readonly decimal?: DecimalMark;
  /** The order of day, month and year, for a file that leaves it open. */
  readonly dates?: DateOrder;
  /** Whether to leave out, with a warning, the rows that are no legal request. */
  readonly skipBadRows?: boolean;
}

/** What is done with a bad row. */
const rejecting =
  (path: string, { skipBadRows }: ReadOptions, bad: BadRows): TextFile["reject"] =>
  (line, cause) => {
    if (!skipBadRows) throw new BadRow(`${path}:${line}: ${cause}${SKIP_HINT}`);
    bad.add(line, cause);
  };

function textFile(
  path: string,
  text: string,
  options: ReadOptions,
  bad: BadRows,
  unread: UnreadFields,
): TextFile {
  const { decimal, setup = {}, warn = warnOnConsole } = options;
  let lines: Line[] | undefined;
  const fail = (line: number, cause: string): never => {
    throw new InputError(`${path}:${line}: ${cause}`);
  };
  return {
    extension: extensionOf(path),
    get lines() {
      lines ??= linesOf(text);
      return lines;
    },
    eachLine: () => lines ?? eachLine(text),
    overrides: unread.watching({ ...setup }),
    isNamed: options.format !== undefined,
    decimal,
    values: (cells, lineOf) =>
      readNumbers(cells, { decimal, usual: "point", fail: (index, cause) => fail(lineOf(index), cause) }),
    warn: (message) => warn(`${path}: ${message}`),
    fail,
    reject: rejecting(path, options, bad),
  };
}

function locate({ name, setup, requests, line, lines }: Draft): Located {
  return {
    value: { name, setup, requests },
    lineOf: async ([part, index]) => (part === "requests" ? lines?.[index as number] : line),
  };
}

const fieldsFor = (problem: Problem): Field[] =>
  describeFields(fieldsOf(problem.request), problem.fromTable !== undefined);

export const jsonFieldsOf = (problem: Problem): { request: Field[]; setup: Field[] } => ({
  request: fieldsFor(problem),
  setup: describeFields(fieldsOf(problem.setup), false),
});

/** The same map under the fields' own names. A list may go by its singular. */
function byField<T>(problem: Problem, map: Readonly<Record<string, T>> = {}): Record<string, T> {
  const fields = fieldsFor(problem);
  return Object.fromEntries(
    Object.entries(map).map(([key, value]) => {
      const field = fields.find(({ name, singular }) => key === name || key === singular);
      if (!field)
        throw new InputError(
          unknownName(
            "field",
            key,
            fields.map(({ name }) => name),
          ),
        );
      return [field.name, value];
    }),
  );
}

/** The instances as the file states them, and whether it has a request in each row. */
async function readValues(
  problem: Problem,
  path: string,
  textOf: () => string,
  options: ReadOptions,
  bad: BadRows,
  unread: UnreadFields,
): Promise<{ values: Located[]; hasRows: boolean }> {
  const { format, columns = {} } = options;
  const own = problem.formats ?? [];
  const known = ["json", "csv", ...own.map(({ name }) => name)];
  if (format !== undefined && !known.includes(format))
    throw new InputError(unknownName("format", format, known));
  const shape = fieldsOf(problem.request);
  const text = textOf();
  if (!/\S/.test(text)) throw new InputError(`${path}: the file is empty`);
  if (
    format === "json" ||
    (!format && ([".json", ".jsonl", ".ndjson"].includes(extensionOf(path)) || looksLikeJson(text)))
  ) {
    if (Object.keys(columns).length > 0)
      (options.warn ?? warnOnConsole)(
        `${path}: --column has no effect here, as the file is JSON and no table`,
      );
    return {
      values: gatherRequests(
        await parseJsonValues(text, path, problem.reorder ? undefined : rejecting(path, options, bad)),
        shape,
      ),
      hasRows: false,
    };
  }
  expectFewRows(text, path);
  const file = textFile(path, text, options, bad, unread);
  const isTable = Object.keys(columns).length > 0;
  const chosen = own.find((candidate) =>
    format ? candidate.name === format : !isTable && candidate.recognizes(file),
  );
  if (chosen) return { values: chosen.read(file).map(locate), hasRows: true };
  if ("shape" in problem.request && Object.keys(shape).length === 0)
    throw new InputError(
      `${path}: a request of ${problem.id} has no fields, so a table cannot hold one; write JSON, such as { "requests": [{}, {}] }`,
    );
  const { readTable } = await import("./table.js");
  const rows = readTable(text, file, fieldsFor(problem), options);
  if (Object.keys(options.scale ?? {}).length === 0 && looksLikeSerialDays(problem, rows))
    file.warn(
      "the times are read as they stand; if they are a spreadsheet's serial days, --scale FIELD=86400 makes them seconds",
    );
  return { values: [locate(problem.fromTable?.(rows, file) ?? rows)], hasRows: true };
}

/** A JSON list of bare requests, or of bare values where a request needs only one field, is one instance. */
function gatherRequests(values: Located[], shape: ReturnType<typeof fieldsOf>): Located[] {
  const fields = Object.keys(shape);
  const needed =
    fields.length === 1 ? fields : fields.filter((name) => !shape[name].safeParse(undefined).success);
  const first = values[0]?.value;
  const isBare = (value: unknown): boolean => needed.length === 1 && typeof value !== "object";
  const isRequest = (value: unknown): boolean =>
    typeof value === "object" &&
    value !== null &&
    (fields.length === 0 ? Object.keys(value).length === 0 : fields.some((name) => name in value));
  const hasInstance = values.some(({ value }) => "requests" in Object(value));
  const areRequests = hasInstance
    ? isRequest(first) && !("requests" in Object(first))
    : values.some(({ value }) => isRequest(value));
  if (values.length === 0 || !(areRequests || isBare(first))) return values;
  const requests = values.map(({ value }) => (isBare(value) ? { [needed[0]]: value } : value));
  const lineOf: Located["lineOf"] = async ([part, index, ...rest]) =>
    part === "requests" ? values[index as number]?.lineOf(rest) : undefined;
  return [{ value: { requests }, lineOf }];
}

/**
 * The instances in a file, each named after the file and its index in it.
 * An `InputError` names the file, the line and the cause of the first fault.
 *
 * @example
 * const [instance] = await readInstances(binPacking, "items.csv", { setup: { capacity: 100 } });
 */
export function readInstances<M extends Model>(
  problem: Problem<M>,
  path: string,
  options: ReadOptions<NoInfer<M>> = {},
): Promise<Instance<M>[]> {
  return instancesIn(problem, path, () => readText(path), options);
}

/** The same for a text, which is asked for once the options have been found sound. */
export async function instancesIn<M extends Model>(
  problem: Problem<M>,
  path: string,
  textOf: () => string,
  options: ReadOptions<M>,
  onBadRow?: RowListener,
): Promise<Instance<M>[]> {
  const [columns, scale] = [byField(problem, options.columns), byField(problem, options.scale)];
  const bad = new BadRows(onBadRow);
  const unread = new UnreadFields(problem, options.setup);
  const { values, hasRows } = await readValues(
    problem,
    path,
    textOf,
    { ...options, columns, scale },
    bad,
    unread,
  );
  unread.report(path, options.warn ?? warnOnConsole);
  if (values.length === 0) throw new InputError(`${path}: the file holds no instance`);
  const fields = jsonFieldsOf(problem);
  const instances: Instance<M>[] = [];
  for (let [index, { value, lineOf }] of values.entries()) {
    const own = (value as { name?: unknown } | null)?.name;
    const suffix = typeof own === "string" ? own : values.length > 1 ? String(index + 1) : undefined;
    const name = `${options.name ?? path}${suffix === undefined ? "" : `#${suffix}`}`;
    const warn = (message: string): void => (options.warn ?? warnOnConsole)(`${name}: ${message}`);
    try {
      if (!hasRows) convertJson(value, fields, { dates: options.dates, warn });
      convertUnits(value, scale);
      if (options.skipBadRows)
        ({ value, lineOf } = await withoutBadRows(problem, { value, lineOf }, options.setup, bad));
      instances.push(parseInstance(problem, value, { setup: options.setup, warn, name }));
    } catch (error) {
      if (!(error instanceof InstanceError)) throw error;
      const line = await lineOf(error.path);
      const hint =
        hasRows && error.path[0] === "requests" && !options.skipBadRows && !problem.reorder ? SKIP_HINT : "";
      const which = values.length > 1 ? ` instance ${suffix},` : "";
      const Fault = error.path[0] === "requests" && error.path.length > 1 ? BadRow : InputError;
      throw new Fault(`${path}${line === undefined ? "" : `:${line}`}:${which} ${error.message}${hint}`, {
        cause: error,
      });
    }
  }
  const kept = instances.reduce((sum, { requests }) => sum + requests.length, 0);
  bad.report(path, kept, options.warn ?? warnOnConsole);
  return instances;
}
