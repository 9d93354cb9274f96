import type { Fraction } from "fraction.js";
import { linesOf } from "../../../base/text.js";
import { readText } from "../../../io/text-file.js";
import { InputError, messageOf, show } from "../../../simulator/errors.js";
import {
  exact,
  HALF,
  type HarmonicTable,
  type ItemType,
  isMedium,
  LARGE_ROWS,
  ONE,
  THIRD,
  typesOf,
} from "./table.js";

const MAX_TYPES = 20_000;

/** The rule of its framework that a type breaks, if any. */
function faultOf(
  type: ItemType,
  { framework, redspaces }: Pick<HarmonicTable, "framework" | "redspaces">,
): string | undefined {
  const { lower, upper, red, redfit, needs } = type;
  if (lower.lte(0) || lower.gte(upper)) return "sizes must be positive, and fall from row to row";
  if (red.lt(0) || red.gt(1)) return "the red fraction must be from 0 to 1";
  if (red.equals(0)) return undefined;
  if (redfit < 1 || needs === redspaces.length) return "redfit red items must fit into one of the red spaces";
  if (upper.gt(HALF)) return "only items up to 1/2 can be red";
  if (framework === "super") return undefined;
  if (red.gte(THIRD)) return "Extreme Harmonic needs red fractions below 1/3";
  if (isMedium(type))
    return redspaces[needs].equals(upper) ? undefined : "a medium type's upper bound must be a red space";
  return redspaces[needs].gt(THIRD) ? "small red items must fit into a red space of at most 1/3" : undefined;
}

/** A parameter file of Heydrich and van Stee. Each row gives a type's lower bound. */
export function readVp(path: string): HarmonicTable {
  const lines = linesOf(readText(path)).filter(({ text }) => !text.startsWith("#"));
  let at = 1;
  const fail = (cause: string): never => {
    throw new InputError(`${path}:${at}: ${cause}`);
  };
  const cells = (text: string): string[] =>
    text
      .split(";")
      .map((cell) => cell.trim())
      .filter(Boolean);
  const fraction = (cell: string): Fraction => {
    try {
      return exact(cell);
    } catch (error) {
      return fail(messageOf(error));
    }
  };
  const find = (key: string): number =>
    lines.findIndex(({ text }) => text.toLowerCase().replaceAll(" ", "").startsWith(`${key.toLowerCase()}:`));
  const entry = (key: string): string[] => {
    const line = lines[find(key)] ?? fail(`there is no line "${key}:"`);
    at = line.number;
    return cells(line.text.slice(line.text.indexOf(":") + 1));
  };

  const goal = fraction(entry("Goal")[0] ?? "");
  const redspaces = entry("RedSpace").map(fraction);
  if (
    !redspaces[0]?.equals(0) ||
    redspaces.some((space, index) => index > 0 && (space.lte(redspaces[index - 1]) || space.gte(ONE)))
  ) {
    fail("the red spaces must start at 0 and rise, below 1");
  }
  const [y1, y2, y3] = [1, 2, 3].map((which) => {
    if (find(`DualSolutionY${which}`) < 0) return [];
    const values = entry(`DualSolutionY${which}`).map((cell) =>
      cell.toLowerCase() === "none" ? undefined : fraction(cell),
    );
    if (values.length !== redspaces.length)
      fail(`${values.length} multipliers for ${redspaces.length} red spaces`);
    if (values.some((value) => value?.lt(0) || (which === 3 && value?.gt(1))))
      fail("a multiplier is out of range");
    return values;
  });

  entry("Types");
  const body = lines.slice(find("Types") + 1);
  if (body.length === 0 || body.length > MAX_TYPES) fail(`there must be 1 to ${MAX_TYPES} types`);
  const rows = body.map(({ number, text }, index) => {
    at = number;
    const [size, red, ...counts] = cells(text);
    if (counts.length !== 4 || counts.some((cell) => !/^\d{1,9}$/.test(cell))) {
      fail(`expected "size; red; bluefit; redfit; needs; leaves", got ${show(text)}`);
    }
    const [bluefit, redfit, needs, leaves] = counts.map(Number);
    if (fraction(size).lte(0)) fail(`the size in row ${index + 1} must be positive`);
    return { lower: fraction(size), red: fraction(red), bluefit, redfit, needs, leaves };
  });

  // Extreme Harmonic's files begin below 1/2.
  const framework = rows[0].lower.lt(HALF) ? "extreme" : "super";
  const skipped = framework === "extreme" ? LARGE_ROWS : [];
  const types = typesOf([...skipped, ...rows], redspaces);
  rows.forEach((row, index) => {
    at = body[index].number;
    const type = types[skipped.length + index];
    const fault = faultOf(type, { framework, redspaces });
    if (fault) fail(fault);
    // The authors' Super Harmonic files have bluefit 2 in their first row, which no item above 1/2 allows.
    const given = index === 0 && framework === "super" ? { ...row, bluefit: 1 } : row;
    for (const key of ["bluefit", "needs", "leaves"] as const) {
      if (given[key] !== type[key]) fail(`${key} is ${given[key]}, but the sizes make it ${type[key]}`);
    }
  });
  return {
    framework,
    goal,
    redspaces,
    types,
    multipliers: redspaces.map((_, k) => ({ y1: y1[k], y2: y2[k], y3: y3[k] })),
  };
}
