import { figure } from "../../base/text.js";
import type { Words } from "../../simulator/parts/words.js";
import type { TempSecretary } from "./model.js";

export const description =
  "Items of chosen values arrive at random times, and an accepted one stays for a while. Only so many may be there at once, and the profit is the value accepted.";

export const knownAs = ["secretary problem", "temporary hiring", "random order"];

export const words = (): Words<TempSecretary> => ({
  request: ({ value, duration }) =>
    `item of value ${figure(value)}${duration === undefined ? "" : ` that stays for ${figure(duration)}`}`,
  decision: (accepts) => (accepts ? "accepts it" : "rejects it"),
});
