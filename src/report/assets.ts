// The report's style and script. They are inlined, so that it is one file that works offline.

export const STYLE = `
:root { color-scheme: light dark; --paper: #fff; --ink: #1b1f24; --faint: #59636e; --rule: #d8dee4; --link: #2853c4; --alarm: #b3261e; }
@media (prefers-color-scheme: dark) {
  :root { --paper: #14171c; --ink: #e4e8ee; --faint: #9aa4b1; --rule: #343b45; --link: #8fb0ff; --alarm: #ff8a80; }
}
body { margin: 0 auto; padding: 1rem; max-width: 68rem; background: var(--paper); color: var(--ink); font: 1rem/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
h2 { margin-top: 2.5rem; padding-top: 1rem; border-top: 1px solid var(--rule); }
a, button { color: var(--link); }
button { padding: 0; border: 0; background: none; font: inherit; font-size: .85rem; text-decoration: underline; cursor: pointer; white-space: nowrap; }
nav a { margin-right: .8rem; display: inline-block; }
.tools, footer, output { color: var(--faint); font-size: .85rem; }
.tools { margin-top: .3rem; }
.tools a { margin-right: .5rem; }
footer { margin-top: 3rem; }
.warning { color: var(--alarm); font-weight: 600; }
.table { overflow: auto; max-height: 40rem; }
table { border-collapse: collapse; font-size: .875rem; font-variant-numeric: tabular-nums; }
th, td { padding: .25rem .6rem; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top; white-space: nowrap; }
th { position: sticky; top: 0; background: var(--paper); }
.number { text-align: right; }
.prose { min-width: 22rem; white-space: normal; overflow-wrap: break-word; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 24rem), 1fr)); gap: .5rem 2rem; }
figure { margin: .5rem 0 0; }
figcaption { display: flex; justify-content: space-between; align-items: baseline; gap: 1rem; font-weight: 600; font-size: .95rem; }
svg { display: block; width: 100%; height: auto; }
.run { margin: .8rem 0; }
summary { font-weight: 600; cursor: pointer; }
.slider label { display: flex; gap: .8rem; align-items: center; white-space: nowrap; }
.slider input { flex: 1; min-width: 0; }
output { display: block; min-height: 1.5em; }
`;

export const SCRIPT = `
for (const run of document.querySelectorAll(".run")) {
  const slider = run.querySelector("input");
  const requests = JSON.parse(run.dataset.requests);
  const shapes = run.querySelectorAll("[data-step]");
  const show = () => {
    const shown = Number(slider.value);
    for (const shape of shapes) {
      if (Number(shape.dataset.step) < shown) shape.removeAttribute("display");
      else shape.setAttribute("display", "none");
    }
    const latest = requests[shown - 1];
    run.querySelector("output").textContent = shown + " of " + slider.max + (latest ? ". The last: " + latest : "");
  };
  slider.addEventListener("input", show);
  show();
}
for (const button of document.querySelectorAll("button[data-file]")) {
  button.addEventListener("click", () => {
    const svg = new XMLSerializer().serializeToString(button.closest("figure").querySelector("svg"));
    const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    Object.assign(document.createElement("a"), { href, download: button.dataset.file }).click();
  });
}
`;
