import { remember } from "./address.js";
import { all, one } from "./dom.js";

/** Without capitals, accents and punctuation, so that "Bekesi" finds "Békési", and "firstfit" finds "First-Fit". */
const wordsOf = (text: string): string[] =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}|['’]s?\b/gu, "")
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** The row's words, and each two neighbours as one. */
function termsOf(row: HTMLElement, model: HTMLElement): string {
  const words = wordsOf(
    [model.dataset.terms, row.dataset.terms, ...all(row, "td").map((cell) => cell.textContent)].join(" "),
  );
  return ` ${words.map((word, at) => word + (words[at + 1] ?? "")).join(" ")}`;
}

export function startFilter(filter: HTMLElement, key: string): (state: string | null) => void {
  const input = one<HTMLInputElement>(filter, "input");
  const models = all<HTMLDetailsElement>(document, ".model");
  const opened = models.map((model) => model.open);
  function apply(): void {
    const words = wordsOf(input.value);
    for (const [at, model] of models.entries()) {
      const rows = all(model, "tr");
      for (const row of rows) {
        const terms = termsOf(row, model);
        row.hidden = !words.every((word) => terms.includes(` ${word}`));
      }
      model.hidden = rows.every((row) => row.hidden);
      model.open = words.length > 0 || opened[at];
    }
    one(document, ".nothing").hidden = models.some((model) => !model.hidden);
  }
  input.addEventListener("input", () => {
    apply();
    remember(key, input.value);
  });
  one(filter, "button").addEventListener("click", () => {
    const opens = models.some((model) => !model.open);
    for (const model of models) model.open = opens;
  });
  return (state) => {
    if (input.value === (state ?? "")) return;
    input.value = state ?? "";
    apply();
  };
}
