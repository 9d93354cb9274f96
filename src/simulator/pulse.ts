// Whose code is running. It is kept in shared memory, so that another thread can tell even while that code never returns.
import { CODE } from "../base/package.js";

export const [NOBODY, POLICY, ADVERSARY, LOADING] = [0, 1, 2, 3] as const;
export type Role = typeof POLICY | typeof ADVERSARY | typeof LOADING;

const NAME_LENGTH = 200;

/** The indexes in `counts`: the role at work, and the number of turns begun. The steps of each role follow. */
export const [AT_WORK, TURNS, STEPS] = [0, 1, 1];

/** After those comes the number of requests that the latest run has admitted. */
export const ADMITTED = STEPS + 4;

export interface Pulse {
  readonly counts: Int32Array;
  readonly letters: Uint16Array;
}

/** A page has no shared memory, and no thread to share it with. */
const Memory = globalThis.SharedArrayBuffer ?? ArrayBuffer;

export const pulse: Pulse = {
  counts: new Int32Array(new Memory(4 * (ADMITTED + 1))),
  letters: new Uint16Array(new Memory(2 * 4 * NAME_LENGTH)),
};

const { counts, letters } = pulse;
const names: string[] = [];
let drewUnseeded = false;

/** Says who has a role from now on. */
export function assignRole(role: Role, name: string): void {
  counts[STEPS + role] = 0;
  if (names[role] === name) return;
  names[role] = name;
  for (let at = 0; at < NAME_LENGTH; at++) letters[role * NAME_LENGTH + at] = name.charCodeAt(at) || 0;
}

export function nameIn({ letters }: Pulse, role: number): string {
  return String.fromCharCode(
    ...letters.subarray(role * NAME_LENGTH, (role + 1) * NAME_LENGTH).filter(Boolean),
  );
}

/** A user's code is about to run. `steps` is 0 for code that is no decision and no move. */
export function beginTurn(role: Role, steps = 1): void {
  counts[AT_WORK] = role;
  counts[TURNS]++;
  counts[STEPS + role] += steps;
  drewUnseeded = false;
}

/** It has returned. Says whether it called `Math.random` while that was watched. */
export function endTurn(): boolean {
  counts[AT_WORK] = NOBODY;
  return drewUnseeded;
}

let original = Math.random;

/** While a file loads, so do the libraries that it imports, which may draw names for themselves. */
function isCalledByLibrary(): boolean {
  const caller = new Error().stack?.split("\n")[3] ?? "";
  return /node_modules|node:/.test(caller) || caller.includes(CODE.pathname);
}

function watched(): number {
  drewUnseeded ||= counts[AT_WORK] !== LOADING || !isCalledByLibrary();
  return original();
}

export const isWatched = (): boolean => Math.random === watched;

/** Notes the calls of `Math.random`, which gives what it always does, until the returned function is called. */
export function watchUnseeded(): () => void {
  const before = Math.random;
  if (before !== watched) original = before;
  Reflect.set(Math, "random", watched);
  return () => Reflect.set(Math, "random", before);
}

export const unseededWarning = (who: string): string =>
  `${who} calls Math.random, so no seed replays its results; draw from the random that a player is given`;

// What a run has drawn from `Math.random`. No seed gives that again, but a list of the draws does.

const MAX_DRAWS = 10_000_000;

/** Adds each draw to the list that `listOf` gives, until the returned function is called. */
export function noteDraws(listOf: () => number[]): () => void {
  const before = Math.random;
  Reflect.set(Math, "random", () => {
    const [list, draw] = [listOf(), before()];
    if (list.length < MAX_DRAWS) list.push(draw);
    return draw;
  });
  return () => Reflect.set(Math, "random", before);
}

/** Does the work with these draws first, and fresh ones after them. */
export function withDraws<T>(draws: readonly number[] | undefined, work: () => T): T {
  if (!draws?.length) return work();
  const [before, { length }] = [Math.random, draws];
  let next = 0;
  Reflect.set(Math, "random", () => (next < length ? draws[next++] : before()));
  try {
    return work();
  } finally {
    Reflect.set(Math, "random", before);
  }
}
