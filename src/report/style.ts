/** The report's style. It is inlined, so that the report is one file that works offline. */
export const STYLE = `
:root { color-scheme: light dark; --paper: #fff; --ink: #1b1f24; --faint: #59636e; --rule: #d8dee4; --link: #2853c4; --alarm: #b3261e; --good: #1a7335; --tint: #f2f5fa; }
@media (prefers-color-scheme: dark) {
  :root { --paper: #14171c; --ink: #e4e8ee; --faint: #9aa4b1; --rule: #343b45; --link: #8fb0ff; --alarm: #ff8a80; --good: #6fd58b; --tint: #1e242d; }
}
body { margin: 0 auto; padding: 1rem; max-width: 68rem; background: var(--paper); color: var(--ink); font: 1rem/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
[hidden], .paged > :is(main, .page):not(.shown) { display: none !important; }
body:not(.paged) .page:not(:target), body:not(.paged):has(.page:target) main { display: none; }
h1:focus, .status:focus:not(:focus-visible) { outline: none; }
.page { scroll-margin-top: 2rem; }
h1 { font-size: 1.6rem; line-height: 1.2; }
h2 { margin-top: 2rem; padding-top: 1rem; border-top: 1px solid var(--rule); font-size: 1.25rem; }
p { max-width: 48rem; }
a, button { color: var(--link); }
button { font: inherit; cursor: pointer; touch-action: manipulation; }
button[aria-disabled=true] { color: var(--faint); cursor: default; text-decoration: none; }
.link { padding: 0; border: 0; background: none; font-size: .85rem; text-decoration: underline; white-space: nowrap; }
nav a { margin-right: .8rem; display: inline-block; }
pre { max-height: 12rem; overflow-y: auto; padding: .5rem .7rem; background: var(--tint); white-space: pre-wrap; font-size: .85rem; }
.tools, footer, small { color: var(--faint); font-size: .85rem; }
.tools { margin-top: .3rem; }
.tools > * { margin-right: .7rem; }
footer { margin-top: 3rem; }
.warning, .failed { color: var(--alarm); font-weight: 600; }
.reproduced, .consistent { color: var(--good); font-weight: 600; }
.table { overflow-x: auto; }
table { border-collapse: collapse; font-size: .875rem; font-variant-numeric: tabular-nums; }
th, td { padding: .25rem .6rem; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top; overflow-wrap: break-word; }
.number { text-align: right; white-space: nowrap; }
.prose { min-width: min(18rem, 40vw); overflow-wrap: anywhere; }
.claims { width: 100%; table-layout: fixed; }
.claims td { overflow-wrap: anywhere; }
.claims td:nth-child(1) { width: 12rem; }
.claims td:nth-child(2) { width: 6rem; }
.claims small { display: block; }
@media (max-width: 44rem) {
  .wide thead { display: none; }
  .wide, .wide tbody, .claims, .claims tbody { display: block; }
  .wide tr, .claims tr { display: flex; flex-wrap: wrap; column-gap: 1rem; padding: .4rem 0; border-bottom: 1px solid var(--rule); }
  .wide td, .claims td:nth-child(n) { width: auto; min-width: 0; padding: 0; border: 0; text-align: left; white-space: normal; overflow-wrap: anywhere; }
  .wide td:empty { display: none; }
  .wide td::before { content: attr(data-head) " "; color: var(--faint); }
  .claims td:nth-child(3) { width: 100%; }
}
.filter { display: flex; flex-wrap: wrap; gap: .5rem 1rem; align-items: center; }
.filter input { flex: 1 1 14rem; min-width: 0; padding: .4rem .6rem; font: inherit; }
.model { padding: .4rem 0; border-bottom: 1px solid var(--rule); }
.model summary small { font-weight: 400; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 24rem), 1fr)); gap: .5rem 2rem; align-items: start; }
figure { margin: .5rem 0 0; }
figcaption { display: flex; justify-content: space-between; align-items: baseline; gap: 1rem; font-weight: 600; font-size: .95rem; }
svg { display: block; width: 100%; height: auto; }
svg [fill=white] { fill: var(--paper); }
svg [stroke=white] { stroke: var(--paper); }
svg text { pointer-events: none; user-select: none; }
svg rect { pointer-events: all; }
.run { margin: .8rem 0; }
summary { font-weight: 600; cursor: pointer; }
.slider label { display: flex; gap: .8rem; align-items: center; white-space: nowrap; }
.slider input { flex: 1; min-width: 0; }
output { display: block; min-height: 2.9em; font-size: .9rem; }
.table-top { display: grid; gap: 0 2rem; align-items: start; }
.table-top p { margin: .4rem 0; }
.table-top p:empty, .legend:empty { display: none; }
.turn { min-width: 0; }
.log { display: flex; flex-direction: column; height: 9rem; overflow-y: auto; margin: .5rem 0 0; padding: .4rem .7rem; list-style: none; background: var(--tint); font-size: .875rem; color: var(--faint); }
.log:empty::before { content: "Nothing has happened yet."; }
.log .move { color: var(--ink); }
.log .case { color: var(--ink); font-style: italic; }
p.case { padding: .2rem .6rem; border-left: 3px solid var(--link); background: var(--tint); }
.hint, .so-far, .latest { font-size: .9rem; }
.hint, .so-far { color: var(--faint); }
.status { font-weight: 600; }
.table-top:not(:has(figure:not([hidden]))) .legend { display: none; }
.choices small { display: block; }
.outline, .stored, .compose { margin-top: .6rem; }
.outline figure, .table-top figure { max-width: 32rem; }
.choices, .fields { display: flex; flex-wrap: wrap; gap: .4rem; }
.choices button, .compose button { padding: .5rem .7rem; border: 1px solid var(--link); border-radius: .3rem; background: none; text-align: left; }
.choices button:hover, .compose button:hover { background: var(--tint); }
.compose summary { font-size: .9rem; font-weight: 400; }
.fields { margin: .4rem 0; gap: .4rem .8rem; }
.fields span { display: block; color: var(--faint); font-size: .85rem; }
.fields input { width: 6.5rem; }
input, select { max-width: 100%; font: inherit; }
.turn .link { padding: .35rem 0; }
.watch { display: inline-block; }
.target { fill: transparent; cursor: pointer; }
@media (hover: hover) { .target:hover { fill: var(--link); fill-opacity: .1; } }
@media (min-width: 54rem) {
  .table-top { grid-template: auto 1fr / 1fr 1fr; }
  .turn { grid-area: 1 / 1 / 3; }
}
@media (max-width: 30rem) {
  svg { width: calc(100% + 2rem); margin: 0 -1rem; }
}
`;
