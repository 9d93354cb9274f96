import { counted, figure } from "../../base/text.js";
import type { Bar, Lanes } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { packIntoLanes } from "../shared/scheduling/machine-picture.js";
import type { TempSecretary } from "./model.js";

export function drawSelection(
  { setup, requests }: Instance<TempSecretary>,
  accepted: TempSecretary["solution"],
): Lanes {
  const stays = requests.map(({ time, duration = setup.duration }) => ({
    start: time,
    end: time + duration,
  }));
  const lanes = packIntoLanes(stays);
  const most = requests.reduce((best, { value }) => Math.max(best, value), 0) || 1;
  const bars = requests.map(
    ({ value }, request): Bar => ({
      request,
      lane: lanes[request],
      ...stays[request],
      height: 0.45 + (0.55 * value) / most,
      label: figure(value, 2),
      hollow: !accepted[request],
      group: accepted[request] ? "accepted" : "passed over",
    }),
  );
  return {
    kind: "lanes",
    axes: ["time", ""],
    bars,
    note: `${accepted.filter(Boolean).length} of ${counted(requests.length, "item")} accepted, at most ${setup.capacity} at a time.`,
    legend: "A bar is the stay of an item, with its value. It is filled if the item is accepted.",
  };
}
