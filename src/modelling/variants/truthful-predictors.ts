// The predictors that any problem with predictions has.
import * as z from "zod";
import { definePredictor, type Predictor } from "../../simulator/predictor.js";
import type { Problem } from "../../simulator/problem.js";
import type { Random } from "../../simulator/random.js";
import { describe, endsOf, isNumeric } from "../schema-space.js";

/** A standard normal number, by the method of Box and Muller. */
const normal = (random: Random): number =>
  Math.sqrt(2 * random.exponential(1)) * Math.cos(2 * Math.PI * random());

export function truthfulPredictors(problem: Problem, prediction: z.ZodType): Predictor[] {
  const perfect = definePredictor(problem, {
    name: "perfect",
    summary: "The truth",
    clairvoyant: true,
    create: () => (_request, _index, truth) => truth,
  });
  const schema = describe(prediction);
  if (!isNumeric(schema)) return [perfect];

  const [low = -Infinity, high = Infinity] = endsOf(schema);
  /** The nearest legal number. Where an end is open, that lies a little inside. */
  function legal(value: number, truth: number): number {
    const nearest = Math.min(Math.max(schema.type === "integer" ? Math.round(value) : value, low), high) + 0;
    const inside =
      nearest + (schema.type === "integer" ? Math.sign(truth - nearest) : (truth - nearest) / 1000);
    return [nearest, inside].find((each) => prediction.safeParse(each).success) ?? truth;
  }
  const noisy = definePredictor(problem, {
    name: "noisy",
    summary:
      "The truth plus normal noise with the deviation sigma, or with relative=true times e to the power of that noise",
    clairvoyant: true,
    params: { sigma: z.number().min(0).default(1), relative: z.boolean().default(false) },
    create:
      ({ params: { sigma, relative }, random }) =>
      (_request, _index, given) => {
        const [truth, noise] = [given as number, sigma * normal(random)];
        return legal(relative ? truth * Math.exp(noise) : truth + noise, truth);
      },
  });
  return [perfect, noisy];
}
