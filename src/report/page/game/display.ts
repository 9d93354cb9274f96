// Puts the state of a game on the page.
import { counted, figure } from "../../../base/text.js";
import { spell } from "../../../modelling/words.js";
import type { RunResult } from "../../../simulator/result.js";
import { stillOfEnd } from "../../../tools/drawing/still.js";
import { ifPossible } from "../../../tools/engine/prefixes.js";
import { isMove } from "../../../tools/engine/steps.js";
import { Palette } from "../../palette.js";
import { sketchPanel } from "../../panel.js";
import { isWorthTelling, offlineCaption, sentenceOf } from "../../play-text.js";
import { markupOf } from "../../sketch.js";
import { escapeMarkup } from "../../svg.js";
import { all, element, one } from "../dom.js";
import { fillFigure } from "../project.js";
import type { GameBoard } from "./board.js";
import type { OfferedMove } from "./offers.js";
import type { GameLogEntry, Replayed } from "./replay.js";
import type { Seat } from "./seat.js";

/** The most lines in the log, and the most of the adversary's latest moves that stand beside the picture. */
const [MAX_LOGGED, MAX_LATEST] = [200, 3];

const textOf = (entry: GameLogEntry): string => (entry.type === "case" ? entry.text : sentenceOf(entry));

export function showLog(root: HTMLElement, { problem }: Seat, { log, open }: Replayed): void {
  const cases = log.filter(({ type }) => type === "case");
  const isRepeated = (entry: GameLogEntry): boolean => entry.text === cases[cases.indexOf(entry) - 1]?.text;
  const entries = log
    .slice(-MAX_LOGGED)
    .filter((entry) => (entry.type === "case" ? !isRepeated(entry) : isWorthTelling(entry)));
  const list = one(root, ".log");
  list.replaceChildren(
    ...(log.length > MAX_LOGGED
      ? [element("li", {}, `… ${counted(log.length - MAX_LOGGED, "step")} …`)]
      : []),
    ...entries.map((entry) =>
      element(
        "li",
        { className: { case: "case", decision: "" }[entry.type as string] ?? "move" },
        textOf(entry),
      ),
    ),
  );
  list.scrollTop = list.scrollHeight;
  one(root, "p.case").textContent = cases.at(-1)?.text ?? "";

  const since = log.slice(log.findLastIndex(({ type }) => type === "decision") + 1);
  const latest = open ? since.filter((entry) => entry.type !== "case" && isMove(entry)).map(textOf) : [];
  const shown = latest.slice(-MAX_LATEST).map((line) => `${line}.`);
  // Without words and a picture, the view is all that tells how things stand.
  const sees =
    open && !(problem.words && problem.picture) ? [`You see ${spell(open.view).slice(0, 400)}.`] : [];
  const more =
    latest.length > MAX_LATEST ? [`The log has ${counted(latest.length - MAX_LATEST, "more move")}.`] : [];
  one(root, ".latest").textContent = [...more, ...shown, ...sees].join(" ");
}

export function showOffers(root: HTMLElement, offers: readonly OfferedMove[]): void {
  const buttons = offers.map(({ text, asked: [first, ...others] }, at) => {
    // A single question may have more to say of an option than the decision's own words do.
    const answer =
      first && others.length === 0 && "options" in first ? first.answers[first.choice as number] : undefined;
    const button = element(
      "button",
      { type: "button" },
      text,
      ...(answer && answer.length > text.length ? [element("small", {}, answer)] : []),
    );
    button.dataset.offer = String(at);
    return button;
  });
  one(root, ".choices").replaceChildren(...buttons);
}

export function showBoard(root: HTMLElement, board: GameBoard | undefined): void {
  const [ours, theirs] = all(root, "figure");
  fillFigure(ours, board && { ...board, caption: "The policy so far" });
  fillFigure(theirs);
  one(root, ".hint").textContent = board?.hint ?? "";
  one(root, ".legend").textContent = board?.still.style.legend ?? "";
}

export function showEnd(root: HTMLElement, { end }: Replayed, result: RunResult | undefined): void {
  const still = end && ifPossible(() => stillOfEnd(end, result?.optimum));
  showBoard(root, undefined);
  if (!end || !still) return;
  const palette = new Palette([still.online, still.offline]);
  const captions = [
    `The policy: ${figure(end.value)}`,
    result && offlineCaption(result.optimum, result.objective),
  ];
  for (const [side, shapes] of [still.online, still.offline].entries()) {
    const [{ height, marks }, caption] = [sketchPanel({ ...still, palette }, shapes), captions[side]];
    if (caption)
      fillFigure(all(root, "figure")[side], {
        caption: escapeMarkup(caption),
        height,
        body: marks.map(markupOf).join(""),
      });
  }
  one(root, ".legend").textContent = still.style.legend ?? "";
}
