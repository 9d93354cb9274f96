// The script that runs in a report. All that it puts on the page comes from the page's own data, which is markup already.

import type { RunData, Shot, TreeData } from "./data.js";

const all = <Found extends Element = HTMLElement>(root: ParentNode, selector: string): Found[] => [
  ...root.querySelectorAll<Found>(selector),
];

const one = <Found extends Element = HTMLElement>(root: ParentNode, selector: string): Found =>
  root.querySelector(selector) as Found;

const dataOf = <Data>(view: Element): Data & { pieces: string[] } =>
  JSON.parse(one(view, "script").textContent ?? "");

function project(figures: HTMLElement[], shots: readonly Shot[], pieces: string[]): void {
  for (const [at, figure] of figures.entries()) {
    figure.hidden = !shots[at];
    if (figure.hidden) continue;
    const [caption, height, runs] = shots[at];
    const [svg, label] = [one(figure, "svg"), one(figure, "figcaption span")];
    label.innerHTML = caption;
    svg.setAttribute("aria-label", label.textContent ?? "");
    svg.setAttribute("height", `${height}`);
    svg.setAttribute("viewBox", `0 0 ${svg.getAttribute("width")} ${height}`);
    svg.innerHTML = runs
      .flatMap((first, index) => (index % 2 ? [] : pieces.slice(first, first + runs[index + 1])))
      .join("");
  }
}

function addSlider(run: HTMLElement): void {
  const slider = one<HTMLInputElement>(run, "input");
  let data: (RunData & { pieces: string[] }) | undefined;
  // A browser may bring back where the slider stood before a reload.
  slider.autocomplete = "off";
  slider.addEventListener("input", () => {
    data ??= dataOf<RunData>(run);
    const frame = data.frames.findLast(({ requests }) => requests <= Number(slider.value)) ?? data.frames[0];
    project(all(run, ".stage figure"), frame.shots, data.pieces);
    one(run, "output").innerHTML = frame.status;
  });
}

function makePlayable(tree: HTMLElement): void {
  const { start, nodes, pieces } = dataOf<TreeData>(tree);
  const [log, status, choices] = [".log", ".status", ".choices"].map((part) => one(tree, part));
  const path = [start];
  const here = (): TreeData["nodes"][number] => nodes[path[path.length - 1].to];
  function show(): void {
    const node = here();
    log.innerHTML = path.flatMap((edge) => edge.log.map((line) => pieces[line])).join("");
    log.scrollTop = log.scrollHeight;
    status.innerHTML = pieces[node.status];
    choices.innerHTML = node.edges
      .map((edge, at) => `<button type="button" data-edge="${at}">${pieces[edge.choice]}</button>`)
      .join("");
    for (const button of all<HTMLButtonElement>(tree, "[data-do]"))
      button.disabled = button.dataset.do === "best" ? node.edges.length === 0 : path.length === 1;
    project(all(tree, ".stage figure"), node.shots, pieces);
    project(all(tree, ".outline figure"), [node.outline], pieces);
  }
  tree.addEventListener("click", ({ target }) => {
    const { edge, do: action } = (target as Element).closest("button")?.dataset ?? {};
    if (edge === undefined && !action) return;
    if (action === "back") path.pop();
    else if (action === "restart") path.splice(1);
    else if (action === "best") while (here().edges.length > 0) path.push(here().edges[here().best]);
    else path.push(here().edges[Number(edge)]);
    show();
    // The button that had the focus is gone.
    if (!action) (one(choices, "button") ?? one(tree, "[data-do=restart]")).focus({ preventScroll: true });
  });
  show();
}

const playable = new Set<Element>();

/** A tree's data is read only when its page is first shown. */
function arrive(): void {
  const target = document.getElementById(location.hash.slice(1));
  if (target instanceof HTMLDetailsElement) target.open = true;
  for (const tree of all(target?.matches(".page") ? target : one(document, "main"), ".tree"))
    if (playable.size < playable.add(tree).size) makePlayable(tree);
}

function addFilter(filter: HTMLElement): void {
  const [input, models] = [
    one<HTMLInputElement>(filter, "input"),
    all<HTMLDetailsElement>(document, ".model"),
  ];
  const opened = models.map((model) => model.open);
  input.addEventListener("input", () => {
    const words = input.value.toLowerCase().split(/\s+/).filter(Boolean);
    for (const [at, model] of models.entries()) {
      const rows = all(model, "tr");
      for (const row of rows) {
        const text = [row.dataset.terms, ...all(row, "td").map((cell) => cell.textContent)].join(" ");
        row.hidden = !words.every((word) => text.toLowerCase().includes(word));
      }
      model.hidden = rows.every((row) => row.hidden);
      model.open = words.length > 0 || opened[at];
    }
    one(document, ".nothing").hidden = models.some((model) => !model.hidden);
  });
  one(filter, "button").addEventListener("click", () => {
    const opens = models.some((model) => !model.open);
    for (const model of models) model.open = opens;
  });
}

function saveFigure(button: HTMLElement): void {
  const svg = new XMLSerializer().serializeToString(one(button.closest("figure") as Element, "svg"));
  const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  Object.assign(document.createElement("a"), { href, download: button.dataset.file }).click();
}

all(document, ".run").forEach(addSlider);
all(document, ".filter").forEach(addFilter);
for (const button of all(document, "button[data-file]"))
  button.addEventListener("click", () => saveFigure(button));
addEventListener("hashchange", arrive);
arrive();
