import { slack } from "../../numbers/instant.js";
import { sumOf } from "../../numbers/total.js";
import { checkPieces, type Piece } from "../../scheduling/schedule.js";
import { Infeasible, show } from "../../simulator/errors.js";
import type { Instance } from "../../simulator/problem.js";
import { firstIndex } from "../../structures/bisect.js";
import { horizonOf, type Jamming } from "./model.js";

/** The size that a schedule completes, at the speed of its side. */
export function checkTransmissions(
  { setup, requests }: Instance<Jamming>,
  starts: Jamming["solution"],
  side: "online" | "offline",
): number {
  if (!Array.isArray(starts) || starts.length !== requests.length) {
    throw new Infeasible(
      `a schedule lists a start or null for each of the ${requests.length} requests, got ${show(starts)}`,
    );
  }
  const speed = side === "online" ? setup.speed : 1;
  const horizon = horizonOf(setup, requests);
  const jams = requests.filter(({ jam }) => jam).map(({ time }) => time);
  const duration = (packet: number): number => (requests[packet].size as number) / speed;
  const pieces: Piece[] = [];
  requests.forEach(({ jam }, job) => {
    const start = starts[job];
    if (start === null) return;
    if (jam || typeof start !== "number")
      throw new Infeasible(`request ${job} cannot be sent at ${show(start)}`);
    const end = start + duration(job);
    const nextJam = jams[firstIndex(jams.length, (index) => start + slack(start) < jams[index])] ?? Infinity;
    if (nextJam + slack(end) < end) throw new Infeasible(`packet ${job} is hit by the jam at ${nextJam}`);
    if (horizon + slack(end) < end) throw new Infeasible(`packet ${job} ends after the horizon ${horizon}`);
    pieces.push({ job, machine: 0, start, end });
  });
  checkPieces(pieces, {
    jobs: requests.length,
    machines: 1,
    preemptive: false,
    release: (job) => requests[job].time,
    duration,
  });
  return sumOf(pieces, ({ job }) => requests[job].size as number);
}
