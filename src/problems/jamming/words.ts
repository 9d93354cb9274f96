import { figure } from "../../base/text.js";
import { orders } from "../../modelling/words.js";
import type { Words } from "../../simulator/parts/words.js";
import type { Jamming } from "./model.js";

export const description =
  "Packets of different sizes wait to be sent over one channel, and a jam spoils the one under way. The profit is the size that gets through; the policy may send faster than the optimum does.";

export const knownAs = ["packet scheduling under adversarial jamming", "unreliable channel", "speedup"];

export const words = (): Words<Jamming> => ({
  request: ({ size }) => (size === undefined ? "jam" : `packet of size ${figure(size)}`),
  decision: (decision) =>
    typeof decision === "number"
      ? `starts a packet of size ${figure(decision)}`
      : orders(["idles"], decision?.wakeAt),
});
