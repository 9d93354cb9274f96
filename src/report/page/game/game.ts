// One live game: the reader is the policy, and the real adversary and referee answer.

import { shellWord } from "../../../io/shell.js";
import type { Choice } from "../../../modelling/games/choices.js";
import { DEFAULT_SEED } from "../../../simulator/random.js";
import { decisionsAsJson, RESPONSE_FORMAT } from "../../../tools/engine/stored/response-format.js";
import { remember } from "../address.js";
import type { GameData } from "../data.js";
import { download, element, one } from "../dom.js";
import { attend, enable, onPress } from "../table-top.js";
import { choiceByClick } from "./axis-click.js";
import { boardAt, type Click, type GameBoard } from "./board.js";
import { showBoard, showEnd, showLog, showOffers } from "./display.js";
import { DecisionForm } from "./form.js";
import { type OfferedMove, offersAt, tried } from "./offers.js";
import type { Made } from "./reader.js";
import {
  type GameRecord,
  lengthOf,
  parseRecord,
  spellRecord,
  takenBack,
  UNPLAYED,
  withMove,
} from "./record.js";
import { replay } from "./replay.js";
import { BEST, type Seat } from "./seat.js";
import { finalResult, soFar, statusOf } from "./standing.js";

const FILE = "my-play.json";

export class LiveGame {
  private record = UNPLAYED;
  private made: readonly Made[] = [];
  private offers: readonly OfferedMove[] = [];
  private board: GameBoard | undefined;
  /** How many of the form's questions have been passed by clicks on the picture. */
  private clicked = 0;
  private readonly form: DecisionForm;

  constructor(
    private readonly root: HTMLElement,
    private readonly key: string,
    private readonly data: GameData,
    private readonly seats: readonly Seat[],
    inTurn: (work: () => Promise<void>) => void,
  ) {
    this.form = new DecisionForm(one(root, "form"), {
      tried: (choices) => tried(this.seat, this.record, choices),
      play: (choices) => this.play(choices),
      inTurn,
    });
    const labels = [...seats[0].guides.keys()].filter((label) => label !== BEST);
    one(root, ".watch select").append(...labels.map((label) => element("option", {}, label)));
    one(root, ".watch").hidden = labels.length === 0;
    onPress(root, "[data-offer], [data-do], [data-target]", (pressed, { clientX, clientY }) => {
      const { offer, target, do: action } = pressed.dataset;
      const [record, matrix] = [this.record, pressed.closest("svg")?.getScreenCTM()?.inverse()];
      const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(matrix);
      inTurn(async () => {
        if (action) return this.act(action);
        // While a slow adversary was at work, the click has gone to a position that is over.
        if (record !== this.record) return;
        return this.click(
          offer
            ? { offer: this.offers[Number(offer)] }
            : (this.board as GameBoard).clickOn(Number(target), x, y),
        );
      });
    });
  }

  private get seat(): Seat {
    return this.seats[this.record.draw];
  }

  restore(state: string | null): Promise<void> {
    const record = parseRecord(state);
    const guides = this.seats[record.draw]?.guides;
    return this.show(guides && (record.guided === 0 || guides.has(record.guide)) ? record : UNPLAYED);
  }

  private play(choices: readonly Choice[] | number): Promise<void> {
    return this.goTo(withMove(this.record, choices));
  }

  private async click(click: Click): Promise<void> {
    if ("offer" in click) return this.play(click.offer.choices);
    if ("stack" in click) {
      const { open, fault } = await replay(
        this.seat,
        withMove(this.record, click.stack),
        lengthOf(this.record),
      );
      if (open?.text !== undefined) return this.play(click.stack);
      one(this.root, ".hint").textContent = `The referee refuses this: ${fault?.message}.`;
      return;
    }
    const nextIn = (asked: OfferedMove["asked"]): number =>
      asked.findIndex(({ axis }, at) => axis === click.axis && at >= this.clicked);
    const asked = [this.form, ...this.offers].map((each) => each.asked).find((each) => nextIn(each) >= 0);
    if (!asked) return;
    const at = nextIn(asked);
    await this.form.show([
      ...asked.slice(0, at).map(({ choice }) => choice),
      choiceByClick(asked[at], click),
    ]);
    this.clicked = at + 1;
    // A decision with several such answers takes a click for each.
    const next = this.form.asked[nextIn(this.form.asked)];
    if (!next) return this.play(this.form.choices);
    one(this.root, ".hint").textContent = `Click again for this: ${next.text}.`;
  }

  private async act(action: string): Promise<void> {
    const { record } = this;
    const fresh = { ...UNPLAYED, draw: record.draw };
    if (action === "save") return download(FILE, "application/json", this.savedResponse());
    if (action === "back") return this.goTo(takenBack(record), { keepsFocus: true });
    if (action === "restart") return this.goTo(fresh, { isStep: true });
    if (action === "draw")
      return this.goTo({ ...fresh, draw: (record.draw + 1) % this.seats.length }, { isStep: true });
    if (action === "finish") {
      const { made } = await replay(this.seat, record, Infinity);
      return this.goTo(
        { ...record, moves: [...record.moves, ...made.slice(lengthOf(record)).map(() => [])] },
        { isStep: true },
      );
    }
    const guide = action === "best" ? BEST : one<HTMLSelectElement>(this.root, ".watch select").value;
    const { made } = await replay(this.seat, { ...fresh, guide, guided: Infinity }, Infinity);
    return this.goTo({ ...fresh, guide, guided: made.length }, { isStep: true });
  }

  private async goTo(record: GameRecord, { isStep = false, keepsFocus = false } = {}): Promise<void> {
    await this.show(record);
    remember(this.key, spellRecord(record), isStep);
    attend(this.root, keepsFocus);
  }

  private async show(record: GameRecord): Promise<void> {
    [this.record, this.clicked] = [record, 0];
    const { root, seat, data } = this;
    const played = await replay(seat, record, lengthOf(record));
    const { open, end, made } = played;
    const { offers, isAll } = open ? await offersAt(seat, record) : { offers: [], isAll: true };
    const result = end && (await finalResult(end));
    [this.made, this.offers, this.board] = [made, offers, open && boardAt(seat, record, open, offers)];
    if (open) showBoard(root, this.board);
    else showEnd(root, played, result);
    showLog(root, seat, played);
    showOffers(root, offers);
    one(root, ".status").textContent = statusOf(data, played, result);
    one(root, ".so-far").textContent = open ? soFar(seat, record, open) : "";
    one(root, ".compose").hidden = isAll;
    // The form begins with a decision that has a number to change, if there is one.
    const withNumber = offers.find(({ asked }) => asked.some((each) => "range" in each && each.axis));
    if (open) await this.form.show(withNumber?.choices ?? []);
    for (const action of ["back", "restart"]) enable(root, action, lengthOf(record) > 0);
    enable(root, "finish", open !== undefined);
    enable(root, "best", seat.guides.has(BEST));
    one(root, ".again").hidden = open !== undefined || data.command === undefined;
    const seed = seat.seed === DEFAULT_SEED ? "" : ` --seed ${shellWord(String(seat.seed))}`;
    one(root, ".again code").textContent = `${data.command}${seed} --policy ${FILE}`;
  }

  /** In the format of `refute --save`. Its lines answer any view, as they are for this adversary alone. */
  private savedResponse(): string {
    const script = this.made.map((made, after) => ({ after, ...made }));
    const response = {
      kind: "reply",
      format: RESPONSE_FORMAT,
      problem: this.seat.problem.id,
      adversary: this.data.adversary,
      script,
    };
    return `${decisionsAsJson(response)}\n`;
  }
}
