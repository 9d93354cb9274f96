import { noop, take } from "rxjs";
import type { Adversary } from "../simulator/adversary.js";
import { Feed } from "../simulator/feed.js";
import { parseSetup } from "../simulator/instance.js";
import type { Policy } from "../simulator/policy.js";
import type { Problem } from "../simulator/problem.js";
import { createRandom, DEFAULT_SEED } from "../simulator/random.js";
import { mutationsFor } from "./default-mutations.js";
import type { Template } from "./template.js";

interface Players {
  readonly problem: Problem;
  readonly policies: readonly Policy[];
  readonly adversaries: readonly Adversary[];
}

/** So many starts of a search are looked at for a request. */
const TRIES = 20;

const asCode = (data: object): string =>
  JSON.stringify(data, null, 1)
    .replace(/^(\s*)"([A-Za-z_]\w*)":/gm, "$1$2:")
    .replace(/\n\s*/g, " ");

/** The first of some attempts that gives something. */
function firstOf<T>(attempts: readonly (() => T | undefined)[]): T | undefined {
  for (const attempt of attempts) {
    try {
      const found = attempt();
      if (found !== undefined) return found;
    } catch {
      // A starter file is still of use with a gap in it.
    }
  }
  return undefined;
}

/** A legal setup and a legal request: an adversary's first, or else one that the mutations make. */
function sampleOf({ problem, adversaries }: Players): { setup: object; request: object } | undefined {
  const random = createRandom(DEFAULT_SEED, "template");
  const fromAdversaries = adversaries.map((adversary) => () => {
    const { setup, sender } = Feed.of(problem, adversary, {}, DEFAULT_SEED, random);
    let request: unknown;
    const keep = (first: unknown): void => {
      request = first;
    };
    sender?.moves.pipe(take(1)).subscribe({ next: keep, error: noop }).unsubscribe();
    return problem.request.safeParse(request).success ? { setup, request: request as object } : undefined;
  });
  const fromMutations = () => {
    const mutations = mutationsFor(problem);
    const { setup, requests } = mutations.start(
      parseSetup(problem, { ...mutations.setup?.({}, random) }),
      random,
    );
    return requests.length > 0 ? { setup, request: requests[0] } : undefined;
  };
  return firstOf([...fromAdversaries, ...Array<typeof fromMutations>(TRIES).fill(fromMutations)]);
}

function policyOf({ problem, policies }: Players): string {
  if (problem.decisions)
    return `
    return (view) => {
      const [first] = problem.decisions?.(view, setup) ?? [];
      return first; // The first legal decision. Choose a better one from the view.
    };`;
  if (policies.length > 0)
    return `
    const decide = model.policies[0].start(setup, random);
    return (view) => decide(view); // What the model's first policy does. Choose something better from the view.`;
  return `
    return (view) => {
      throw new Error(\`write the decision for \${JSON.stringify(view)} under \${JSON.stringify(setup)}\`);
    };`;
}

/** Starter code for any model. It calls the problem `problem`, and the model `model`. */
export function defaultTemplate(model: Players): Template {
  const sample = sampleOf(model);
  return {
    policy: policyOf(model),
    setup: asCode(sample?.setup ?? {}),
    adversary: sample
      ? `
    for (let count = 0; count < params.n; count++) {
      const answer = yield ${asCode(sample.request)}; // Let the next request depend on the answer.
    }`
      : `
    // Yield params.n requests here. Let each depend on the answers to those before it.`,
    workload: "",
    sizes: [],
  };
}
