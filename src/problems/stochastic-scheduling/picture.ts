import type { Lanes } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { bySize, drawPieces } from "../shared/scheduling/machine-picture.js";
import { expected } from "./check.js";
import { meanOn, type StochasticScheduling } from "./model.js";

export function drawQueues(
  instance: Instance<StochasticScheduling>,
  queues: StochasticScheduling["solution"],
): Lanes {
  const { requests } = instance;
  const { ends } = expected(instance, queues);
  const pieces = queues.map(({ job, machine }) => ({
    job,
    machine,
    start: ends[job] - meanOn(requests[job], machine),
    end: ends[job],
  }));
  return {
    ...drawPieces(
      pieces,
      bySize(
        requests.map(({ weight }) => weight),
        "weight",
      ),
    ),
    axes: ["expected time", "machine"],
    legend:
      "A bar is a job, as long as its expected time, and with its weight. It costs that weight times the time at which it ends.",
  };
}
