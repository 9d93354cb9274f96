import type { Paths } from "../../simulator/parts/picture.js";
import type { Instance } from "../../simulator/problem.js";
import type { TempSecretary } from "./model.js";

export function drawSelection(
  { setup, requests }: Instance<TempSecretary>,
  accepted: TempSecretary["solution"],
): Paths {
  return {
    kind: "paths",
    axes: ["time", "value"],
    lines: requests.flatMap(({ time, value, duration = setup.duration }, request) =>
      accepted[request]
        ? [{ request, from: [time, value] as const, to: [time + duration, value] as const }]
        : [],
    ),
    // The accepted ones come last, so that no other hides them.
    dots: [false, true].flatMap((isAccepted) =>
      requests.flatMap(({ time, value }, request) =>
        Boolean(accepted[request]) === isAccepted
          ? { request, at: [time, value] as const, group: isAccepted ? "accepted" : "passed over" }
          : [],
      ),
    ),
    legend: "A dot is an item. An accepted one has a line for its stay.",
  };
}
