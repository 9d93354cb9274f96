// Lower bounds that need a server whose one seat is taken, and stays so until it has delivered.
import { OPEN_RIDES_RATIO as RHO } from "../../base/numbers/constants.js";
import type { DialARide } from "../../problems/dial-a-ride/model.js";
import { dialARide } from "../../problems/dial-a-ride/problem.js";
import { defineAdversary, type Explain } from "../../simulator/adversary.js";
import { chase, fallsTo, type Part } from "../line-tsp/chase.js";
import { BJELDE_ET_AL } from "../line-tsp/open-tight.js";
import { asRides, justAfter } from "./as-rides.js";

const oneSeat =
  (closed: boolean) =>
  (setup: DialARide["setup"]): string | false =>
    (setup.closed !== closed || setup.capacity !== 1 || setup.preemptive) &&
    `closed=${closed}, capacity=1 and preemptive=false`;

export const closedSeat = defineAdversary(dialARide, {
  name: "closed-seat",
  summary: "Forces 7/4 on the closed problem, with one seat and no preemption",
  idea: "Two loads appear, one on each side, both bound for the origin, and the optimum takes 4. A server that is slow to pick one up needs 7. Once it has one aboard, a request appears on that side, and it must deliver before it can come back for that.",
  citation: `after ${BJELDE_ET_AL}`,
  basis: "reconstructed",
  adaptive: true,
  setup: () => ({ closed: true, capacity: 1, preemptive: false }),
  requires: oneSeat(true),
  *play({ explain }) {
    // The server is made to pass the origin. That time is the unit.
    const away = -Math.sign((yield { until: 1 }).position);
    if (away !== 0) yield { release: 1, from: away, to: away };
    const { time: unit } = yield { until: { position: 0 } };

    explain(
      "The server is at the origin, and this time is the unit. A load appears on each side, and the optimum is 4 units.",
    );
    for (const from of [unit, -unit]) yield { release: unit, from, to: 0 };
    const { time, carried } = yield {
      until: { when: ({ carried }) => carried.some(({ from, to }) => from !== to), by: 4 * unit },
    };
    if (time >= 4 * unit) return explain("The server has picked up neither load in 4 units, and needs 7.");

    explain(
      "The seat is taken at time T, and the server must deliver before it can come back: 7 against 4 up to T = 3, and then 3T − 1 against 2T − 2.",
    );
    const place = Math.sign(carried[0].from) * Math.max(unit, time - 2 * unit);
    yield { release: justAfter(time), from: place, to: place };
  },
});

/** The server has taken a ride to the right on board, at time L. */
function* afterLoading(right: number, L: number, explain: Explain): Part {
  explain("The seat is taken at time L, and a request appears at distance L on the other side.");
  yield { release: L, position: -right * L };
  const R = yield* fallsTo(right, { at: -(2 * RHO - 2) * L, speed: 4 - RHO });
  explain(
    "At time R the server is as far on its way as the ratio allows, and a request appears at distance R behind it.",
  );
  yield { release: R, position: right * R };
  const now = yield { until: { position: [-right * L, right * R] } };
  yield* right * now.position < 0 ? chase(RHO, -right, R, now, explain) : chase(RHO, right, L, now, explain);
}

export const openSeat = defineAdversary(dialARide, {
  name: "open-seat",
  summary: "Forces 2.058468 on the open problem, with one seat and no preemption",
  idea: "A first ride must be loaded soon, or the ratio is lost already. With the one seat taken, requests on both sides follow, as in the bound for the open travelling salesperson, and a chase keeps the server from the one that it still owes.",
  citation: "after Birx, Disser and Schewior 2019",
  basis: "reconstructed",
  adaptive: true,
  setup: () => ({ closed: false, capacity: 1, preemptive: false }),
  requires: oneSeat(false),
  *play({ explain }) {
    const d = (3 * RHO ** 2 - 11) / (-3 * RHO ** 3 + 15 * RHO - 4);
    const right = (yield { until: 1 }).position > 0 ? -1 : 1;
    yield { release: 1, from: right, to: right * d };
    // The optimum is d, and a server that loads at time L needs L + d − 1.
    const tooLate = RHO * d - d + 1;
    const loaded = yield { until: { when: ({ carried }) => carried.length > 0, by: tooLate } };
    if (loaded.time < tooLate) yield* asRides(afterLoading(right, justAfter(loaded.time), explain));
    else explain("The server has not loaded the first ride in time, and has lost the ratio on that alone.");
  },
});
