// Paging in which each request comes with a prediction of when its page is requested next.
import { defineModel, definePolicy, definePredictor, withPredictions, z } from "hindsight-sim";
import original from "./paging.js";

const model = withPredictions(original, {
  id: "paging-predictions",
  summary: "Paging with a prediction of each page's next request",
  // The index of that request, counted from 0. A page that never comes again has the length of the input.
  prediction: z.number().min(0),
  truth({ requests }) {
    const seen = new Map<number, number>();
    const next = requests.map(() => requests.length);
    for (const [index, { page }] of requests.entries()) {
      const previous = seen.get(page);
      if (previous !== undefined) next[previous] = index;
      seen.set(page, index);
    }
    return next;
  },
  mutations: { fields: ({ slots }) => ({ prediction: { min: 0, max: 4 * slots + 4, whole: true } }) },
});

export const paging = model.problem;

export const blindOracle = definePolicy(paging, {
  name: "blind-oracle",
  summary: "Evicts the page that is predicted to come last, and first of all one that has no prediction",
  citation: "Lykouris and Vassilvitskii 2018",
  basis: "published",
  create() {
    const predicted = new Map<number, number | undefined>();
    const next = (page: number): number => predicted.get(page) ?? Infinity;
    return ({ cache, page, prediction }) => {
      predicted.set(page, prediction);
      return cache.includes(page) ? null : cache.reduce((a, b) => (next(b) > next(a) ? b : a));
    };
  },
});

export const popu = definePredictor(paging, {
  name: "popu",
  summary: "A page that has made up the share p of the requests so far comes again after 1/p requests",
  citation: "Antoniadis, Coester, Eliáš, Polak and Simon 2020",
  basis: "published",
  create() {
    const counts = new Map<number, number>();
    return ({ page }, index) => {
      const [soFar, count] = [index + 1, (counts.get(page) ?? 0) + 1];
      counts.set(page, count);
      // The paper counts requests from 1.
      return soFar + soFar / count - 1;
    };
  },
});

export default defineModel({
  ...model,
  policies: [blindOracle, ...model.policies],
  predictors: [popu, ...model.predictors],
  claims: [
    {
      id: "consistent",
      kind: "upper-bound",
      statement: "With the right predictions, blind-oracle has at most k faults more than the optimum",
      policy: blindOracle,
      bound: 1,
      // It is Belady's rule, but for the k pages that the cache starts with, of which nothing is predicted.
      additive: ({ setup }) => setup.slots,
      domain: { maxError: 0 },
    },
  ],
});
