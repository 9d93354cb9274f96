import { figure } from "../../base/text.js";
import { orders } from "../../modelling/words.js";
import type { Words } from "../../simulator/parts/words.js";
import { spellMeeting, spellRoute, spellTravel } from "../shared/moving-server/words.js";
import type { LineTsp } from "./model.js";

export const description =
  "A server moves along a line at speed at most 1, and must visit each request after it is released. The cost is the time at which all are visited and, in the closed problem, the server is back at 0.";

export const knownAs = [
  "travelling salesman",
  "traveling salesman",
  "travelling salesperson",
  "traveling salesperson",
  "online TSP",
  "routing",
];

export const words = (): Words<LineTsp> => ({
  request: ({ position }) => `request at ${figure(position)}`,
  decision: ({ route, wakeAt }) => orders([spellRoute(route.map(spellTravel))], wakeAt),
  until: spellMeeting,
});
