import { figure } from "../../base/text.js";
import { spell } from "../../modelling/words.js";
import type { Words } from "../../simulator/parts/words.js";
import type { Testing } from "./model.js";

export const description =
  "A job runs for its known limit, or is first tested for one unit of time and then runs for its true size, which may be much less. The cost is the sum of the completion times, or else the last of them.";

export const knownAs = ["scheduling with testing", "explorable uncertainty"];

export const words = (): Words<Testing> => ({
  request: ({ limit, size }) =>
    `job with the limit ${figure(limit)}${size === undefined ? "" : ` and the hidden size ${figure(size)}`}`,
  decision: (action) => ("test" in action ? `tests #${action.test}` : `runs #${action.run}`),
  until: (until) => (until === "test" ? "a job is tested" : undefined),
  reveal: (secret) => `the tested job has size ${spell(secret?.size)}`,
});
