import { valueOfExpression } from "../base/numbers/expression.js";
import { splitPairs } from "../io/settings.js";
import { watchTune } from "../library/watch.js";
import { InputError, show } from "../simulator/errors.js";
import type { Ranges } from "../tools/search/ranges.js";
import { type SearchFlags, searchCommand } from "./search.js";

function rangesOf(texts: readonly string[]): Ranges {
  const ranges = new Map<string, [number, number]>();
  for (const [name, text] of texts.flatMap((pairs) => splitPairs(pairs, "--param"))) {
    const [low, high, ...rest] = text.split(":").map(valueOfExpression);
    if (low === undefined || high === undefined || rest.length > 0)
      throw new InputError(
        `--param ${name}: a range is written LOW:HIGH, such as 1:sqrt(5), got ${show(text)}`,
      );
    if (ranges.has(name)) throw new InputError(`--param ${name}: it is given twice`);
    ranges.set(name, [low, high]);
  }
  return Object.fromEntries(ranges);
}

export function tune(id: string, flags: SearchFlags & { readonly param?: string[] }): Promise<number> {
  const params = rangesOf(flags.param ?? []);
  return searchCommand("tune", id, flags, (options) => watchTune({ ...options, params }));
}
