import { InputError, InstanceError, messageOf, RuleViolation, show } from "./errors.js";
import { parseRequest, sealInstance, type Warn } from "./instance.js";
import {
  type Context,
  describePlayer,
  expectPlayer,
  expectSupport,
  type FieldSchemas,
  type NoParams,
  type ParamsInput,
  type Player,
  type PlayerDefinition,
} from "./player.js";
import type { Instance, Model, Problem } from "./problem.js";
import { ADVERSARY, assignRole, beginTurn, endTurn, unseededWarning } from "./pulse.js";
import { createRandom, type Random, type Seed } from "./random.js";
import { OverTime, supervised } from "./run-limit.js";

type PredictionOf<M extends Model> = M["request"] extends { prediction?: infer P } ? P : unknown;

/** A running predictor. It is shown the requests in their order. Only a clairvoyant one gets the `truth`. */
export type Predict<M extends Model> = {
  of(request: M["request"], index: number, truth: PredictionOf<M>): PredictionOf<M> | undefined;
}["of"];

/** A predictor as it is written for `definePredictor`. */
export interface PredictorDefinition<M extends Model, S extends FieldSchemas> extends PlayerDefinition<M, S> {
  /** Whether it is told the truth. It then needs the whole input, and cannot go with an adaptive adversary. */
  readonly clairvoyant?: boolean;
  /** Called for each run. The predictor's state lives in the closure that it returns. */
  create(context: Context<M, S>): Predict<M>;
}

/** What `definePredictor` returns. `with` gives a copy that has other parameters. */
export interface Predictor<M extends Model = Model, Settings = object> extends Player<M> {
  readonly kind: "predictor";
  readonly clairvoyant: boolean;
  /** The same predictor with some parameters set. */
  with(params: Settings): Predictor<M, Settings>;
  start(setup: M["setup"], random: Random): Predict<M>;
}

/**
 * Defines a player that fills in the `prediction` of each request, for a problem that `withPredictions` has made.
 *
 * @example
 * import model from "hindsight-sim/bin-packing";
 *
 * const { problem } = withPredictions(model, {
 *   id: "next-size",
 *   prediction: z.number(),
 *   truth: ({ requests }) => requests.map((_, index) => requests[index + 1]?.size ?? 0),
 * });
 * const sameAgain = definePredictor(problem, { name: "same-again", create: () => (item) => item.size });
 */
export function definePredictor<M extends Model, S extends FieldSchemas = NoParams>(
  problem: Problem<M>,
  definition: PredictorDefinition<NoInfer<M>, S>,
): Predictor<M, ParamsInput<S>> {
  const configure = (chosen: object): Predictor<M, ParamsInput<S>> => {
    const [player, params] = describePlayer("predictor", problem, definition, chosen);
    return {
      ...player,
      clairvoyant: definition.clairvoyant ?? false,
      with: (more) => configure({ ...chosen, ...more }),
      start: (setup, random) => definition.create({ setup, params: params(), random }),
    };
  };
  return configure({});
}

export function expectPredictions({ id, predictions }: Problem): NonNullable<Problem["predictions"]> {
  if (predictions) return predictions;
  throw new InputError(
    `the requests of ${id} have no predictions; withPredictions makes a model whose requests do`,
  );
}

/** A predictor at work on one input. */
export class Predicting<M extends Model> {
  /** Whether it has drawn a random number. */
  isRandom = false;
  private count = 0;
  private readonly predict: Predict<M>;

  constructor(
    private readonly problem: Problem<M>,
    private readonly predictor: Predictor<M>,
    private readonly setup: M["setup"],
    seed: Seed,
  ) {
    expectPredictions(problem);
    expectPlayer(predictor, "predictor", problem);
    expectSupport(predictor, setup);
    const random = createRandom(seed, "predictor", () => {
      this.isRandom = true;
    });
    this.predict = this.blaming(() => predictor.start(setup, random));
  }

  /** The next request, with this predictor's prediction in place of any that it had. */
  fill(request: M["written"], truth?: unknown): M["written"] {
    const { prediction: _, ...bare } = request as { prediction?: unknown };
    const index = this.count++;
    const prediction = this.blaming(() => this.predict(Object.freeze(bare), index, truth as never));
    try {
      return parseRequest(
        this.problem,
        this.setup,
        prediction === undefined ? bare : { ...bare, prediction },
      );
    } catch (error) {
      if (!(error instanceof InstanceError)) throw error;
      throw this.violation(`the prediction ${show(prediction)} is outside the model: ${error.message}`);
    }
  }

  violation(rule: string, cause?: unknown): RuleViolation {
    return new RuleViolation("predictor", this.predictor.label, Math.max(this.count, 1), rule, { cause });
  }

  private blaming<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof InputError ? error : this.violation(`it threw: ${messageOf(error)}`, error);
    }
  }
}

/** A whole input with its predictions filled in, and whether chance had a part in them. */
export function predictAll<M extends Model>(
  problem: Problem<M>,
  instance: Instance<M>,
  predictor: Predictor<M>,
  { seed, warn }: { readonly seed: Seed; readonly warn: Warn },
): { instance: Instance<M>; isRandom: boolean } {
  const predicting = new Predicting(problem, predictor, instance.setup, seed);
  const truth = predictor.clairvoyant ? expectPredictions(problem).truth(instance) : [];
  try {
    return supervised(() => {
      // A predictor is on the input's side.
      assignRole(ADVERSARY, predictor.label);
      beginTurn(ADVERSARY);
      const requests = instance.requests.map((request, index) => predicting.fill(request, truth[index]));
      const isUnseeded = endTurn();
      if (isUnseeded) warn(unseededWarning(`predictor "${predictor.label}"`));
      return {
        instance: sealInstance(problem, { ...instance, requests }, () => {}),
        isRandom: predicting.isRandom || isUnseeded,
      };
    });
  } catch (error) {
    throw error instanceof OverTime ? predicting.violation(error.rule) : error;
  }
}
