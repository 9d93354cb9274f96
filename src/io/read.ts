import { extname } from "node:path";
import { InputError, InstanceError } from "../simulator/errors.js";
import { type Draft, type Line, linesOf, type TextFile } from "../simulator/format.js";
import { type ParseOptions, parseInstance, warnOnConsole } from "../simulator/instance.js";
import type { Instance, Model, Problem } from "../simulator/problem.js";
import { fieldsOf } from "../simulator/schema.js";
import { unknownName } from "../support/suggest.js";
import { readText } from "../support/text-file.js";
import { type ColumnMap, describeFields } from "./columns.js";
import { type Located, parseJsonValues } from "./json.js";
import { type DecimalMark, readNumbers } from "./numbers.js";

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
}

function textFile(path: string, text: string, options: ReadOptions): TextFile {
  const { decimal, setup = {}, warn = warnOnConsole } = options;
  let lines: Line[] | undefined;
  const fail = (line: number, cause: string): never => {
    throw new InputError(`${path}:${line}: ${cause}`);
  };
  return {
    extension: extname(path).toLowerCase(),
    get lines() {
      lines ??= linesOf(text);
      return lines;
    },
    overrides: { ...setup },
    decimal,
    values: (cells, lineOf) =>
      readNumbers(cells, { decimal, usual: "point", fail: (index, cause) => fail(lineOf(index), cause) }),
    warn: (message) => warn(`${path}: ${message}`),
    fail,
  };
}

function locate({ name, setup, requests, line, lines }: Draft): Located {
  return {
    value: { name, setup, requests },
    lineOf: async ([part, index]) => (part === "requests" ? lines?.[index as number] : line),
  };
}

async function readValues(problem: Problem, path: string, options: ReadOptions): Promise<Located[]> {
  const { format, columns = {} } = options;
  const own = problem.formats ?? [];
  const known = ["json", "csv", ...own.map(({ name }) => name)];
  if (format !== undefined && !known.includes(format))
    throw new InputError(unknownName("format", format, known));
  const shape = fieldsOf(problem.request);
  const stray = Object.keys({ ...columns, ...options.scale }).find((name) => !Object.hasOwn(shape, name));
  if (stray !== undefined) throw new InputError(unknownName("field", stray, Object.keys(shape)));

  const text = readText(path);
  if (!/\S/.test(text)) throw new InputError(`${path}: the file is empty`);
  if (
    format === "json" ||
    (!format && (/\.(json|jsonl|ndjson)$/i.test(path) || /^\s*(\{|\[\s*[{\d"\]])/.test(text)))
  ) {
    return gatherRequests(await parseJsonValues(text, path), shape);
  }
  const file = textFile(path, text, options);
  const isTable = Object.keys(columns).length > 0;
  const chosen = own.find((candidate) =>
    format ? candidate.name === format : !isTable && candidate.recognizes(file),
  );
  if (chosen) return chosen.read(file).map(locate);
  const { readTable } = await import("./table.js");
  return [locate(readTable(text, file, describeFields(shape), columns))];
}

/** A JSON list of bare requests, or of bare values where a request has one field, is one instance. */
function gatherRequests(values: Located[], shape: Record<string, unknown>): Located[] {
  const fields = Object.keys(shape);
  const first = values[0]?.value;
  const isBare = (value: unknown): boolean => fields.length === 1 && typeof value !== "object";
  const isRequest =
    typeof first === "object" &&
    first !== null &&
    !("requests" in first) &&
    fields.some((name) => name in first);
  if (values.length === 0 || !(isRequest || isBare(first))) return values;
  const requests = values.map(({ value }) => (isBare(value) ? { [fields[0]]: value } : value));
  const lineOf: Located["lineOf"] = async ([part, index, ...rest]) =>
    part === "requests" ? values[index as number]?.lineOf(rest) : undefined;
  return [{ value: { requests }, lineOf }];
}

/** The instance with its requests in other units. What is malformed stays so, for the schema to report. */
function scaled(value: unknown, factors: ReadOptions["scale"] = {}): unknown {
  const requests = (value as Partial<Draft> | null)?.requests;
  if (Object.keys(factors).length === 0 || !Array.isArray(requests)) return value;
  const times = (part: unknown, factor: number): unknown => {
    if (Array.isArray(part)) return part.map((each) => times(each, factor));
    // Fifteen digits drop the binary noise, so that 3 × 0.1 is 0.3.
    return typeof part === "number" ? Number((part * factor).toPrecision(15)) : part;
  };
  for (const request of requests) {
    for (const [name, factor] of Object.entries(factors)) {
      if (request?.[name] !== undefined) request[name] = times(request[name], factor);
    }
  }
  return value;
}

/**
 * The instances in a file, each named after the file and its place in it.
 * An `InputError` names the file, the line and the cause of the first fault.
 */
export async function readInstances<M extends Model>(
  problem: Problem<M>,
  path: string,
  options: ReadOptions<NoInfer<M>> = {},
): Promise<Instance<M>[]> {
  const values = await readValues(problem, path, options);
  if (values.length === 0) throw new InputError(`${path}: the file holds no instance`);
  const instances: Instance<M>[] = [];
  for (const [index, { value, lineOf }] of values.entries()) {
    const own = (value as { name?: unknown } | null)?.name;
    const suffix = typeof own === "string" ? own : values.length > 1 ? String(index + 1) : undefined;
    const name = `${options.name ?? path}${suffix === undefined ? "" : `#${suffix}`}`;
    const warn = (message: string): void => (options.warn ?? warnOnConsole)(`${name}: ${message}`);
    try {
      instances.push(
        parseInstance(problem, scaled(value, options.scale), { setup: options.setup, warn, name }),
      );
    } catch (error) {
      if (!(error instanceof InstanceError)) throw error;
      const line = await lineOf(error.path);
      const which = values.length > 1 ? ` instance ${suffix},` : "";
      throw new InputError(`${path}${line === undefined ? "" : `:${line}`}:${which} ${error.message}`);
    }
  }
  return instances;
}
