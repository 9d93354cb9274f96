import { figure } from "../../base/text.js";
import type { Lanes } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { bySize, drawPieces } from "../shared/scheduling/machine-picture.js";
import type { MaxFlowTime } from "./model.js";

export function drawFlows(
  { setup, requests }: Instance<MaxFlowTime>,
  pieces: MaxFlowTime["solution"],
): Lanes {
  const schedule = drawPieces(pieces, bySize(requests.map(({ size }) => size)));
  const flowOf = ({ job, end }: (typeof pieces)[number]): number => end - requests[job].release;
  const worst = pieces.reduce((most, piece) => (flowOf(piece) > flowOf(most) ? piece : most), pieces[0]);
  return {
    ...schedule,
    names: setup.speeds.map((speed, machine) => `${machine}: speed ${figure(speed, 3)}`),
    note:
      worst &&
      `#${worst.job} stays longest, from ${figure(requests[worst.job].release, 5)} to ${figure(worst.end, 5)}.`,
    rules: worst && [requests[worst.job].release, worst.end].map((at) => ({ request: worst.job, at })),
    legend:
      "A bar is a job, with its size. It takes that size over the machine's speed. The dashed lines are the release and the end of the job that stays longest.",
  };
}
