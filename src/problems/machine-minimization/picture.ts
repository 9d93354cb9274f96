import { figure } from "../../base/text.js";
import type { Lanes } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { bySize, drawPieces } from "../shared/scheduling/machine-picture.js";
import type { MachineMinimization } from "./model.js";

export function drawDeadlines(
  { requests }: Instance<MachineMinimization>,
  pieces: MachineMinimization["solution"],
): Lanes {
  const sized = bySize(requests.map(({ size }) => size));
  return {
    ...drawPieces(pieces, (job) => ({
      ...sized(job),
      label: `#${job}, due ${figure(requests[job].deadline, 4)}`,
    })),
    legend: "A bar is a piece of a job, with its deadline. The cost is the number of machines.",
  };
}
