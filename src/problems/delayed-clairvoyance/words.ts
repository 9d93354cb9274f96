import { figure } from "../../base/text.js";
import { listed, orders, spell } from "../../modelling/words.js";
import type { Words } from "../../simulator/parts/words.js";
import type { DelayedClairvoyance } from "./model.js";

export const description =
  "Jobs share one processor, and a job's size shows only once the share α of it is done. The cost is the total time that jobs spend between their releases and their ends.";

export const knownAs = ["non-clairvoyant scheduling", "semi-clairvoyant", "total flow time", "response time"];

export const words = (): Words<DelayedClairvoyance> => ({
  request: ({ size }) =>
    `job ${size === undefined ? "whose size is left open" : `of hidden size ${figure(size)}`}`,
  decision: ({ move = [], shares = [], wakeAt }) =>
    orders(
      [
        move.length > 0 && `moves ${listed(move.map(({ job, to }) => `#${job} to group ${to}`))}`,
        shares.length > 0 &&
          `gives ${listed(shares.map(({ group, share }) => `group ${group} the share ${figure(share)}`))}`,
      ],
      wakeAt,
    ),
  reveal: (secret) => `#${spell(secret?.job)} has size ${spell(secret?.size)}`,
});
