// The units that a table states for its columns.

/** A unit, as a multiple of the second, the metre or the byte. */
export interface Unit {
  readonly name: string;
  readonly kind?: "time" | "length" | "data";
  readonly size: number;
}

const UNITS: readonly (readonly [Unit["kind"], RegExp, number])[] = [
  ["time", /^(ns|nsecs?|nanos(econds?)?)$/i, 1e-9],
  ["time", /^([uµμ]s|[uµμ]secs?|micros(econds?)?)$/i, 1e-6],
  ["time", /^(ms|msecs?|millis(econds?)?)$/i, 1e-3],
  ["time", /^(s|secs?|seconds?)$/i, 1],
  ["time", /^(mins?|minutes?)$/i, 60],
  ["time", /^(h|hrs?|hours?)$/i, 3600],
  ["time", /^(d|days?)$/i, 86_400],
  ["time", /^(wks?|weeks?)$/i, 604_800],
  ["length", /^mm$/i, 1e-3],
  ["length", /^cm$/i, 1e-2],
  ["length", /^(m|met(re|er)s?)$/i, 1],
  ["length", /^(km|kilomet(re|er)s?)$/i, 1000],
  ["data", /^(B|[Bb]ytes?)$/, 1],
  ...["k", "m", "g", "t"].flatMap((prefix, at) => [
    ["data", new RegExp(`^[${prefix}${prefix.toUpperCase()}]B$`), 1000 ** (at + 1)] as const,
    ["data", new RegExp(`^${prefix}iB$`, "i"), 1024 ** (at + 1)] as const,
  ]),
  // Those that a row of units may have, and that are never converted.
  [undefined, /^(g|kg|t|%|€|\$|£|eur|usd|units?|pcs|items?|slots?|ticks?|points?|-|–)$/i, 1],
];

function knownUnit(text: string): Unit | undefined {
  const name = text.trim().replace(/^in\s+|\.$/g, "");
  const found = UNITS.find(([, pattern]) => pattern.test(name));
  return found && { name, kind: found[0], size: found[2] };
}

/** The unit in a cell of its own: a known one, or anything in brackets. */
export function unitIn(cell: string): Unit | undefined {
  const [, bracketed] = /^[([]\s*([^\d\s][^)\]]*)[)\]]$/.exec(cell) ?? [];
  return bracketed === undefined ? knownUnit(cell) : (knownUnit(bracketed) ?? { name: bracketed, size: 1 });
}

/** A heading that ends in a unit of its own, as "size_ms" and "size in minutes" do, taken apart. */
export function withoutSuffix(heading: string): { stem: string; unit: Unit } | undefined {
  const [, stem, suffix] = /^(.+?)(?:\s+in\s+|[\s_/,-]+)([\p{L}.]+)$/u.exec(heading) ?? [];
  const unit = suffix === undefined ? undefined : knownUnit(suffix);
  return unit?.kind && { stem, unit };
}

export function unitOfHeading(heading: string): Unit | undefined {
  const [bracket] = /[([][^([]*[)\]]/.exec(heading) ?? [];
  return bracket === undefined ? withoutSuffix(heading)?.unit : unitIn(bracket);
}

/** A column that is read. `unit` is that of its plain numbers, if it has any and states one. */
export interface ColumnWithUnit {
  readonly field: string;
  readonly hasNumbers: boolean;
  /** Whether it has dates or durations, which are read as seconds. */
  readonly hasTimes: boolean;
  readonly unit?: Unit;
}

/**
 * The factor for the plain numbers of each column. Columns that agree stay in their unit, which the setup is then likely to have too.
 * Those that differ go into seconds, metres or bytes, unless the user has `scaled` one of them, and so has taken charge.
 */
export function factorsOf(
  columns: readonly ColumnWithUnit[],
  scaled: readonly string[],
  warn: (message: string) => void,
): number[] {
  const factors = columns.map(() => 1);
  const stated = columns.filter(({ unit, hasNumbers }) => unit && hasNumbers);
  for (const kind of ["time", "length", "data"] as const) {
    const own = stated.filter(({ unit }) => unit?.kind === kind);
    const timed = kind === "time" ? columns.filter(({ hasTimes }) => hasTimes) : [];
    const sizes = new Set([...own.map(({ unit }) => unit?.size), ...timed.map(() => 1)]);
    if ([...own, ...timed].some(({ field }) => scaled.includes(field))) continue;
    if (sizes.size > 1)
      for (const column of own) factors[columns.indexOf(column)] = (column.unit as Unit).size;
    if (kind !== "time" || sizes.size === 0) continue;

    const unit = sizes.size > 1 || timed.length > 0 ? "seconds" : own[0].unit?.name;
    const isSeconds = sizes.size > 1 || sizes.has(1);
    for (const { field, unit: other, hasNumbers } of columns) {
      if (!hasNumbers || other?.kind === "time" || scaled.includes(field)) continue;
      // "m" may well mean minutes.
      const isDoubtful = other ? /^m$/i.test(other.name) : !isSeconds;
      if (isDoubtful)
        warn(
          `times are in ${unit}, and ${field} is read as it stands; if it is a time in another unit, pass --scale ${field}=FACTOR`,
        );
    }
  }
  return factors;
}
