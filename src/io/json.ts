import { eachLine } from "../base/text.js";
import { formatPath, InputError, show } from "../simulator/errors.js";
import { MAX_REQUESTS } from "../simulator/limits.js";
import { expectFewRows } from "./counting.js";
import { extensionOf } from "./text-file.js";

/** Deeper nesting is refused, as it would overflow the stack of whatever walks the value. */
const MAX_DEPTH = 64;

/** Beyond this many characters, a fault is named by its path alone, as finding its line would take long. */
const MAX_LOCATED_LENGTH = 20_000_000;

/** A value from a JSON file, which can tell on what line each of its parts stands. */
export interface Located {
  readonly value: unknown;
  lineOf(path: readonly PropertyKey[]): Promise<number | undefined>;
}

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** Where a text first nests too deeply, or has too long a list. This is found before it is parsed, which takes far more memory. */
function excessIn(text: string): [offset: number, cause: string] | undefined {
  const commas = new Int32Array(MAX_DEPTH + 1);
  let [depth, quoted] = [0, false];
  for (let at = 0; at < text.length; at++) {
    const sign = text[at];
    if (quoted) {
      if (sign === "\\") at++;
      else if (sign === '"' || sign === "\n") quoted = false;
    } else if (sign === '"') quoted = true;
    else if (sign === "," && ++commas[depth] >= MAX_REQUESTS)
      return [at, `a list has more than the limit of ${MAX_REQUESTS} entries`];
    else if (sign === "]" || sign === "}") depth = Math.max(0, depth - 1);
    else if (sign === "[" || sign === "{") {
      if (++depth > MAX_DEPTH) return [at, `nested more than ${MAX_DEPTH} levels deep`];
      commas[depth] = 0;
    }
  }
  return undefined;
}

const EXPECTED: Record<string, string> = {
  PropertyNameExpected: "a field name in double quotes",
  ValueExpected: "a value",
  ColonExpected: "a colon",
  CommaExpected: "a comma",
  CloseBraceExpected: "a closing brace",
  CloseBracketExpected: "a closing bracket",
  EndOfFileExpected: "the end of the value",
};

/** The slow path: it accepts comments and trailing commas, and otherwise says where the text goes wrong. */
async function parseLeniently(
  text: string,
  fail: (offset: number, cause: string) => never,
): Promise<unknown> {
  const jsonc = await import("jsonc-parser");
  const errors: import("jsonc-parser").ParseError[] = [];
  const value = jsonc.parse(text, errors, { allowTrailingComma: true });
  if (errors.length === 0) return value;
  const { error, offset, length } = errors[0];
  const found = length === 0 ? "the end" : show(text.slice(offset, offset + length));
  const field = jsonc.getLocation(text, offset).path.filter((key) => key !== "");
  const within = field.length > 0 ? `${formatPath(field)}: ` : "";
  const expected = EXPECTED[jsonc.printParseErrorCode(error)];
  return fail(
    offset,
    `${within}${expected ? `expected ${expected}, found ${found}` : `${found} is not valid JSON`}`,
  );
}

/** No string of JSON goes over a line end, so a line that starts with # is a comment. It stays as an empty line. */
const withoutHashComments = (text: string): string =>
  text.includes("#") ? text.replace(/^[ \t]*#.*$/gm, "") : text;

/** One JSON value that starts on `firstLine` of the file at `path`. */
export async function parseJson(written: string, path: string, firstLine = 1): Promise<Located> {
  const text = withoutHashComments(written);
  const fail = (offset: number, cause: string): never => {
    throw new InputError(`${path}:${firstLine - 1 + lineAt(text, offset)}: ${cause}`);
  };
  const excess = excessIn(text);
  if (excess) fail(...excess);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    value = await parseLeniently(text, fail);
  }
  const lineOf = async (place: readonly PropertyKey[]): Promise<number | undefined> => {
    if (!text.trimEnd().includes("\n")) return firstLine;
    if (text.length > MAX_LOCATED_LENGTH) return undefined;
    const jsonc = await import("jsonc-parser");
    const root = jsonc.parseTree(text);
    for (let depth = place.length; root && depth >= 0; depth--) {
      const node = jsonc.findNodeAtLocation(root, place.slice(0, depth) as (string | number)[]);
      if (node) return firstLine - 1 + lineAt(text, node.offset);
    }
    return undefined;
  };
  return { value, lineOf };
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

const afterComments = (text: string): string => text.replace(/^(?:\s+|(?:\/\/|#).*|\/\*[\s\S]*?\*\/)*/, "");

export const looksLikeJson = (text: string): boolean => /^(\{|\[\s*[{\d"\]])/.test(afterComments(text));

/**
 * Whether the first line that is no comment is a whole object, and something follows it. Two objects in a row show it too, as
 * in one value a comma would part them.
 */
function hasValueOnEachLine(text: string, path: string): boolean {
  const body = afterComments(text);
  const areObjects = body
    .split("\n", 5)
    .slice(1)
    .map((line) => line.startsWith("{") && isJson(line));
  if (areObjects.some((isObject, at) => isObject && areObjects[at + 1])) return true;
  const first = body.slice(0, Math.max(body.indexOf("\n"), 0));
  if (!first.startsWith("{") || afterComments(body.slice(first.length)) === "") return false;
  return [".jsonl", ".ndjson"].includes(extensionOf(path)) ? /\}\s*(\/\/.*)?$/.test(first) : isJson(first);
}

/** The values in a file: one, an array of them, or one on each line. A line that is no JSON goes to `reject`, if that is given. */
export async function parseJsonValues(
  text: string,
  path: string,
  reject?: (line: number, cause: string) => void,
): Promise<Located[]> {
  if (hasValueOnEachLine(text, path)) {
    expectFewRows(text, path, false);
    const values: Located[] = [];
    const bare = text.replace(/^[ \t]*\/\*[\s\S]*?\*\//gm, (comment) => comment.replace(/[^\n]/g, ""));
    for (const { number, text: line } of eachLine(bare)) {
      if (/^(#|\/\/)/.test(line)) continue;
      try {
        values.push(await parseJson(line, path, number));
      } catch (error) {
        if (!(reject && error instanceof InputError)) throw error;
        reject(number, error.message.slice(`${path}:${number}: `.length));
      }
    }
    return values;
  }
  const whole = await parseJson(text, path);
  if (!Array.isArray(whole.value)) return [whole];
  return whole.value.map((value, index) => ({ value, lineOf: (place) => whole.lineOf([index, ...place]) }));
}
