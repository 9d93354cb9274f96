import { exact, fitting, type HarmonicTable, type Row, typesOf, ZERO } from "./table.js";

/** A type's lower bound, its red share, and how many red items go into one space. */
type Entry = readonly [lower: string, red?: number | string, redfit?: number];

/** Harmonic's types (1/(j+1), 1/j] for j from `first` to `last`. */
const harmonicTypes = (
  first: number,
  last: number,
  rest: (j: number) => [(number | string)?, number?] = () => [],
): Entry[] =>
  Array.from({ length: last - first + 1 }, (_, index) => [`1/${first + index + 1}`, ...rest(first + index)]);

function superTable(goal: string, spaces: readonly string[], entries: readonly Entry[]): HarmonicTable {
  const redspaces = [ZERO, ...spaces.map(exact)];
  const rows = entries.map(
    ([lower, red = 0, redfit = 1]): Row => ({ lower: exact(lower), red: exact(red), redfit }),
  );
  return {
    framework: "super",
    goal: exact(goal),
    redspaces,
    types: typesOf(rows, redspaces),
    multipliers: [],
  };
}

/** Lee and Lee 1985. */
export const refinedTable = (): HarmonicTable =>
  superTable("373/228", ["37/96"], [["59/96"], ["1/2"], ["37/96"], ["1/3", "1/7"], ...harmonicTypes(3, 19)]);

/** Ramanan, Brown, Lee and Lee 1989. */
export const modifiedTable = (): HarmonicTable =>
  superTable(
    "538/333",
    ["265/684"],
    [
      ["419/684"],
      ["1/2"],
      ["265/684"],
      ["1/3", "1/9"],
      ["1/4", "1/12"],
      ...harmonicTypes(4, 5),
      ...harmonicTypes(6, 37, (j) => [
        `${37 - j}/${37 * (j + 1)}`,
        fitting(exact("265/684"), exact(`1/${j}`)),
      ]),
    ],
  );

const SEIDEN_SPACES =
  "6/83 11/83 13/88 1/6 11/63 1/4 7/24 5/16 31/96 21/64 127/384 85/256 171/512 257/768 43/128 65/192 11/32 17/48 3/8 5/12".split(
    " ",
  );

const SEIDEN_LARGE = "341/512 511/768 85/128 127/192 21/32 31/48 5/8 7/12 1/2 5/12"
  .split(" ")
  .map((lower): Entry => [lower]);

/** A lower bound; the red share in Harmonic++; and the red share and count in the variant for 1.5884. */
const SEIDEN_TYPES: readonly [string, number, number, number][] = [
  ["3/8", 0.090766, 0.09, 1],
  ["17/48", 0.1345, 0.1335, 1],
  ["11/32", 0.155799, 0.1555, 1],
  ["65/192", 0.165614, 0.1658, 1],
  ["43/128", 0.171287, 0.1712, 1],
  ["257/768", 0.174918, 0.174, 1],
  ["171/512", 0.176247, 0.175, 1],
  ["1/3", 0.176247, 0.1754, 1],
  ["13/48", 0, 0, 0],
  ["1/4", 0.0993175, 0.0925, 1],
  ["13/63", 0.07184, 0.0736, 1],
  ["1/5", 0.098484, 0.1, 1],
  ["15/88", 0.03302, 0.035, 1],
  ["1/6", 0.084305, 0.083, 1],
  ["12/83", 0.0740031, 0.0789, 1],
  ["1/7", 0.0847789, 0.13, 2],
  ["11/83", 0.0095, 0.0145, 2],
  ["1/8", 0.0651917, 0.071, 2],
  ["1/9", 0.058793, 0.05955, 2],
  ["1/10", 0.050005, 0.05, 2],
  ["1/11", 0.04041, 0.045, 2],
  ["1/12", 0.032418, 0.032, 3],
  ["1/13", 0.018, 0.022, 3],
  ["1/14", 0.0355955, 0.0355, 3],
  ["1/15", 0.00489635, 0.0085, 4],
];

/** Seiden 2002, with the ratio that Heydrich and van Stee proved for it. */
export const plusPlusTable = (): HarmonicTable =>
  superTable("1.5888", SEIDEN_SPACES, [
    ...SEIDEN_LARGE,
    ...SEIDEN_TYPES.map(([lower, red]): Entry => [lower, red]),
    ...harmonicTypes(15, 48),
  ]);

/** Heydrich and van Stee's improvement within Seiden's framework. */
export const improvedTable = (): HarmonicTable =>
  superTable("1.5884", SEIDEN_SPACES, [
    ...SEIDEN_LARGE,
    ...SEIDEN_TYPES.map(([lower, , red, redfit]): Entry => [lower, red, redfit]),
    ...harmonicTypes(15, 17, () => [0.01, 4]),
    ...harmonicTypes(18, 48),
  ]);
