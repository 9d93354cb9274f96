import * as z from "zod";
import { InstanceError, show } from "./errors.js";
import { nearNames } from "./suggest.js";

const TYPE_NAMES: Record<string, string> = {
  int: "a whole number",
  number: "a finite number",
  boolean: "true or false",
  string: "text",
  array: "a list",
  object: "an object",
};

/** The fields of an object schema. */
export function fieldsOf(schema: z.ZodType): Record<string, z.ZodType> {
  return (schema as Partial<z.ZodObject<Record<string, z.ZodType>>>).shape ?? {};
}

function explain(issue: z.core.$ZodIssue, schema: z.ZodType): string {
  if (issue.code === "unrecognized_keys") {
    const known = issue.path.length === 0 ? Object.keys(fieldsOf(schema)) : undefined;
    const hint = known?.length ? ` (the fields are ${known.join(", ")})` : known ? " (there are none)" : "";
    const [near] = nearNames(issue.keys[0], known ?? []);
    return `unknown field ${show(issue.keys[0])}${hint}${near ? `; did you mean ${near}?` : ""}`;
  }
  if (issue.input === undefined) return "is missing";
  const got = `got ${show(issue.input)}`;
  if (issue.code === "invalid_type") return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}, ${got}`;
  if (issue.code === "invalid_value") return `must be ${issue.values.map(show).join(" or ")}, ${got}`;
  if (issue.code === "too_small" || issue.code === "too_big") {
    const [limit, closed, open] =
      issue.code === "too_small" ? [issue.minimum, "at least", "above"] : [issue.maximum, "at most", "below"];
    const bound = `${issue.inclusive ? closed : open} ${limit}`;
    if (issue.origin === "array") return `must have ${bound} entries, ${got}`;
    if (issue.origin !== "string") return `must be ${bound}, ${got}`;
  }
  return `${issue.message}, ${got}`;
}

/** A validated copy of `data`, or an `InstanceError` that says in plain words what is wrong. */
export function parseWith<T>(schema: z.ZodType<T>, data: unknown): T {
  const parsed = schema.safeParse(data);
  if (parsed.success) return parsed.data;
  // Asking for the offending values slows parsing, so it is done only now.
  const { issues } = schema.safeParse(data, { reportInput: true }).error ?? parsed.error;
  // A misspelt field is also a missing one, and the spelling is the better clue.
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  throw new InstanceError(issue.path, explain(issue, schema));
}

/** Compiling a schema pays off after about so many values. */
const COMPILE_AFTER = 500;

interface Usage {
  readonly schema: z.ZodType;
  fastest: z.ZodType;
  uses: number;
}

const usages = new WeakMap<z.ZodType, Usage>();
let latest: Usage | undefined;

function usageOf(schema: z.ZodType): Usage {
  if (latest?.schema === schema) return latest;
  latest = usages.get(schema) ?? { schema, fastest: schema, uses: 0 };
  usages.set(schema, latest);
  return latest;
}

/** The same as `parseWith`, for a schema that may see millions of values. */
export function parseOften<T>(schema: z.ZodType<T>, data: unknown): T {
  const known = usageOf(schema);
  // A page may not compile code.
  if (++known.uses === COMPILE_AFTER && !z.config().jitless) known.fastest = z.compile(schema);
  const parsed = known.fastest.safeParse(data);
  return parsed.success ? (parsed.data as T) : parseWith(schema, data);
}

/** The error, moved under `path` if it is about a part of an instance. */
export function under(path: readonly PropertyKey[], error: unknown): unknown {
  return error instanceof InstanceError ? new InstanceError([...path, ...error.path], error.reason) : error;
}
