// The entry of the script that plays live games. A report bundles it with the models and adversaries that it needs.
import { config } from "zod";
import { messageOf } from "../../../simulator/errors.js";
import { keepInAddress } from "../address.js";
import type { GameData } from "../data.js";
import { dataOf, one } from "../dom.js";
import type { LiveGame } from "./game.js";
import type { BundledModules } from "./seat.js";

/** Says why, and opens the stored tree that stands in for the game, if there is one. */
function giveUp(root: HTMLElement, error: unknown): void {
  one(root, ".status").textContent = `This adversary cannot be played in a page: ${messageOf(error)}`;
  const next = root.nextElementSibling;
  if (next instanceof HTMLDetailsElement) [next.hidden, next.open] = [false, true];
}

export function startGames(modules: BundledModules): void {
  // The report's security policy forbids the code that Zod would generate. So no schema may be made before this.
  config({ jitless: true });
  keepInAddress("game", (root, key) => {
    let [queue, pending] = [Promise.resolve(), 0];
    // An adversary may take its time, so one action waits for the other.
    const inTurn = (work: () => Promise<void>): void => {
      root.setAttribute("aria-busy", String(++pending > 0));
      queue = queue
        .then(work)
        .catch((error) => giveUp(root, error))
        .then(() => root.setAttribute("aria-busy", String(--pending > 0)));
    };
    const data = dataOf<GameData>(root);
    let game: LiveGame | undefined;
    return (state) =>
      inTurn(async () => {
        const [{ LiveGame }, { seatsOf }] = [await import("./game.js"), await import("./seat.js")];
        game ??= new LiveGame(root, key, data, await seatsOf(data, modules), inTurn);
        await game.restore(state);
      });
  });
}
