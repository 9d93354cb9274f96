import { figure } from "../../base/text.js";
import { spell } from "../../modelling/words.js";
import type { Words } from "../../simulator/parts/words.js";
import type { Packets } from "./model.js";

export const description =
  "Packets arrive with a weight and a deadline, and one can be sent in each slot. A packet that is not sent by its deadline is lost, and the profit is the weight sent.";

export const knownAs = [
  "bounded-delay packet scheduling",
  "buffer management",
  "unit jobs with deadlines",
  "QoS",
];

export const words = (): Words<Packets> => ({
  request: ({ release, deadline, weight }) =>
    `packet of weight ${figure(weight)}, for ${release === deadline ? `slot ${release} only` : `slots ${release} to ${deadline}`}`,
  decision: (packet) =>
    packet ? `sends #${packet.id}, of weight ${figure(packet.weight)}` : "leaves the slot empty",
  until: (slot) => `slot ${spell(slot)} is played`,
});
