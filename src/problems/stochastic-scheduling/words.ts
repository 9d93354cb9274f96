import { figure } from "../../base/text.js";
import { meanOf } from "../../modelling/distribution.js";
import { listed, named, orders } from "../../modelling/words.js";
import type { Words } from "../../simulator/parts/words.js";
import type { StochasticScheduling, Time } from "./model.js";

export const description =
  "Each job goes to a machine as it is presented, when only the distribution of its length there is known. The cost is the expected weighted sum of completion times, against the best policy that knows all jobs in advance.";

export const knownAs = ["stochastic online scheduling", "unrelated machines", "weighted completion time"];

function spellTime(time: Time | null): string {
  if (time === null) return "∞";
  return typeof time === "number" ? figure(time) : `${figure(meanOf(time))} (${time.kind})`;
}

export const words = (): Words<StochasticScheduling> => ({
  request({ weight, times, time, among }) {
    const where = among === undefined ? "" : `, for the first ${among} of the machines`;
    return `job of weight ${figure(weight)} and time${times ? "s" : ""} ${listed((times ?? [time ?? null]).map(spellTime))}${where}`;
  },
  decision: ({ machine, queue = [], wakeAt }) =>
    orders(
      [
        machine !== undefined && `assigns it to machine ${machine}`,
        queue.length > 0 && `queues ${named(queue)}`,
      ],
      wakeAt,
    ),
});
