import { figure } from "../../base/text.js";
import type { Bar, Lanes } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import { packIntoLanes } from "../shared/scheduling/machine-picture.js";
import type { Packets } from "./model.js";

export function drawSlots({ requests }: Instance<Packets>, slots: Packets["solution"]): Lanes {
  const heaviest = requests.reduce((most, { weight }) => Math.max(most, weight), 0) || 1;
  const lanes = packIntoLanes(
    requests.map(({ release, deadline }) => ({ start: release, end: deadline + 1 })),
  );
  const bars = requests.flatMap(({ release, deadline, weight }, request): Bar[] => {
    const shared = {
      request,
      lane: lanes[request],
      height: 0.45 + (0.55 * weight) / heaviest,
      label: figure(weight, 4),
    };
    const slot = slots[request];
    const window = { ...shared, start: release, end: deadline + 1, hollow: true };
    return slot === null ? [window] : [window, { ...shared, start: slot, end: slot + 1 }];
  });
  return {
    kind: "lanes",
    axes: ["slot", ""],
    bars,
    legend: "An outline is a packet's window, with its weight. It is filled in the slot in which it is sent.",
  };
}
