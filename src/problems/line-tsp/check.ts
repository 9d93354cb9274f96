import { Infeasible } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import { checkPath, leeway, positionBetween } from "../shared/moving-server/line-path.js";
import type { LineTsp } from "./model.js";

/** The time that a tour takes. It serves a request if the part after the release covers its position. */
export function checkTour({ setup, requests }: Instance<LineTsp>, tour: LineTsp["solution"]): number {
  const path = checkPath(tour, setup.closed);
  let corner = path.length - 1;
  const end = path[corner];
  const margin = leeway(end.time);
  let [low, high] = [end.position, end.position];
  const cover = (position: number): void => {
    low = Math.min(low, position);
    high = Math.max(high, position);
  };
  for (let index = requests.length - 1; index >= 0; index--) {
    const { release, position } = requests[index];
    for (; corner > 0 && path[corner - 1].time >= release; corner--) cover(path[corner - 1].position);
    if (corner > 0) cover(positionBetween(path[corner - 1], path[corner], release));
    if (release > end.time + margin || position < low - margin || position > high + margin) {
      throw new Infeasible(`request ${index} at ${position} is not visited after its release at ${release}`);
    }
  }
  return end.time;
}
