// The frame of a live game, which the page's script fills.
import type { GameData } from "./page/data.js";
import { dataMarkup, figureMarkup } from "./reel.js";
import { svgOf } from "./sketch.js";
import { buttonMarkup, tableTopMarkup } from "./table-top.js";

const INTRODUCTION =
  "You are the policy. The real adversary and referee run in this page, and answer each decision.";

const BY_CHANCE =
  " The adversary draws at random. A bound is on the means over all draws, so a single play may fall short of it.";

const FORM = `<details class="compose" open hidden><summary>Or make any other decision</summary><form><div class="fields"></div><button></button></form></details>`;

const AGAIN = `<div class="again" hidden><p class="tools">${buttonMarkup("save", "Save these decisions")}and play them again with:</p><pre><code></code></pre></div>`;

export function gameMarkup(game: GameData): string {
  const { draws, isBestProved } = game;
  const empty = svgOf("", { height: 0, marks: [] });
  const top = tableTopMarkup({
    sides: ["online", "offline"].map((side) => figureMarkup("", empty, side, true)),
    before: `<p class="case"></p><p class="latest"></p>`,
    after: `${FORM}<p class="so-far"></p>${AGAIN}`,
    buttons: [
      buttonMarkup("finish", "Finish by the first offers"),
      ...(draws.some(({ best }) => best)
        ? [buttonMarkup("best", `Show me the best response${isBestProved ? "" : " found"}`)]
        : []),
      ...(draws.length > 1 ? [buttonMarkup("draw", "Draw again")] : []),
      `<span class="watch" hidden>${buttonMarkup("watch", "Show me the play of")} <select aria-label="Policy to watch"></select></span>`,
    ],
  });
  return `<div class="game" aria-busy="true"><p>${INTRODUCTION}${draws.length > 1 ? BY_CHANCE : ""}</p>${top}${dataMarkup(game)}</div>`;
}
