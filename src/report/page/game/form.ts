// The form in which a reader puts any decision together, from the model's questions.
import { figure } from "../../../base/text.js";
import type { Choice } from "../../../modelling/games/choices.js";
import { element, one } from "../dom.js";
import { type AskedQuestion, exactly } from "./reader.js";
import type { Replayed } from "./replay.js";

function fieldOf(asked: AskedQuestion): HTMLSelectElement | HTMLInputElement {
  if ("options" in asked) {
    const answers = asked.answers.map((answer) => element("option", {}, answer));
    return Object.assign(element("select", {}, ...answers), { selectedIndex: asked.choice });
  }
  const { min, max, whole } = asked.range;
  const limits = {
    ...(min !== undefined && { min: String(min) }),
    ...(max !== undefined && { max: String(max) }),
  };
  return element("input", {
    type: "number",
    step: whole ? "1" : "any",
    required: true,
    value: figure(asked.value, 15),
    ...limits,
  });
}

export class DecisionForm {
  /** The questions as they stand. */
  asked: readonly AskedQuestion[] = [];
  private isLegal = false;

  constructor(
    private readonly form: HTMLFormElement,
    private readonly game: {
      tried(choices: readonly Choice[]): Promise<Replayed>;
      play(choices: readonly Choice[]): Promise<void>;
      inTurn(work: () => Promise<void>): void;
    },
  ) {
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      game.inTurn(async () => (this.isLegal ? game.play(this.choices) : undefined));
    });
  }

  get choices(): Choice[] {
    return this.asked.map(({ choice }) => choice);
  }

  /** Shows the questions that follow from these answers. The first `kept` fields stay, with the focus and what is being typed. */
  async show(choices: readonly Choice[], kept = 0): Promise<void> {
    const { open, fault } = await this.game.tried(choices);
    const fields = one(this.form, ".fields");
    [this.asked, this.isLegal] = [open?.asked ?? [], open?.text !== undefined];
    while (fields.children.length > kept) fields.lastElementChild?.remove();
    fields.append(...this.asked.slice(kept).map((asked, at) => this.labelOf(asked, kept + at)));
    const button = one(this.form, "button");
    button.textContent = this.isLegal ? `Play: ${open?.text}` : `The referee refuses this: ${fault?.message}`;
    button.setAttribute("aria-disabled", String(!this.isLegal));
  }

  private labelOf(asked: AskedQuestion, at: number): HTMLElement {
    const field = fieldOf(asked);
    field.addEventListener("input", () => {
      const choice = field instanceof HTMLSelectElement ? field.selectedIndex : exactly(field.valueAsNumber);
      if (![choice].flat().every(Number.isFinite)) return;
      // After another option, the later questions may be other ones.
      this.game.inTurn(() =>
        this.show(this.choices.toSpliced(at, typeof choice === "number" ? Infinity : 1, choice), at + 1),
      );
    });
    return element(
      "label",
      { hidden: "options" in asked && asked.options.length === 1 },
      element("span", {}, asked.text),
      field,
    );
  }
}
