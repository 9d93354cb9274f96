// The choices that the `anyPolicy` of many models make.
import { earlier } from "../base/numbers/rounding.js";
import type { Chooser, Question } from "../simulator/parts/chooser.js";

export const whether = (
  choose: Chooser,
  usually: boolean,
  like: boolean,
  question: () => Question<boolean>,
): boolean => choose.one([usually, !usually], (option) => option === like, question);

/** A request by its index, or a word for none. */
export const requestOr =
  (none: string) =>
  (id: number | null | undefined): string =>
    typeof id === "number" ? `#${id}` : none;

/** The numbers from 0 to `count` − 1, the cheapest first. */
export const cheapestFirst = (count: number, costOf: (index: number) => number): number[] =>
  Array.from({ length: count }, (_, index) => index).sort((a, b) => costOf(a) - costOf(b) || a - b);

/** Takes ids one after another from what `open` then offers, until it stops. By default it takes them all, or if it is `lazy`, none. */
export function* inTurn(
  choose: Chooser,
  open: () => readonly number[],
  like: readonly number[] | undefined,
  asked: string,
  lazy = false,
): Generator<[id: number, turn: number]> {
  for (let turn = 0; ; turn++) {
    const id = choose.one(
      lazy ? [undefined, ...open()] : [...open(), undefined],
      (option) => option === like?.[turn],
      () => ({ text: asked, answer: requestOr(turn === 0 ? "none" : "no more") }),
    );
    if (id === undefined) return;
    yield [id, turn];
  }
}

/** A time to be woken at, or none. `due` is the default, for when nothing else would ever wake the policy. */
export function wakeUp(
  choose: Chooser,
  { time, scale, due }: { readonly time: number; readonly scale: number; readonly due?: number },
  like: { readonly wakeAt?: number } | undefined,
): number | undefined {
  const isSet = (like?.wakeAt ?? Infinity) < Infinity;
  if (!whether(choose, due !== undefined, isSet, () => ({ text: "Set an alarm", suggested: [] })))
    return undefined;
  const chosen = choose.number(
    { near: [due ?? time + scale / 2, time], scale, min: time },
    like?.wakeAt,
    () => ({ text: "Time of the alarm", suggested: [] }),
  );
  return earlier(time, chosen) ? chosen : due;
}
