import type { Choice } from "../../../modelling/games/choices.js";
import type { Click } from "./board.js";
import { type AskedQuestion, exactly } from "./reader.js";

/** A click so many pixels from a value that means something is meant for that. */
const SNAP = 7;

/** The answer that a click on an axis gives: the nearest option, or a number with no more digits than a hand can aim. */
export function choiceByClick(asked: AskedQuestion, { at, pixel }: Extract<Click, { axis: string }>): Choice {
  const places = "options" in asked ? asked.options : asked.range.near;
  const gaps = places.map((place) => (typeof place === "number" ? Math.abs(place - at) : Infinity));
  const nearest = gaps.indexOf(Math.min(...gaps));
  if ("options" in asked) return nearest;
  if (gaps[nearest] <= SNAP * pixel && !asked.range.whole) return [nearest, 0];
  const grain = 10 ** Math.ceil(Math.log10(pixel));
  return exactly(Number((Math.round(at / grain) * grain).toPrecision(12)));
}
