import { slack } from "../../../base/numbers/instant.js";

/** A model's `rounding`, where a value adds up so many differences of times for each request. */
export const perRequest =
  (terms: number) =>
  ({ requests }: { readonly requests: readonly { readonly release: number }[] }): number =>
    terms * requests.length * slack(requests.at(-1)?.release ?? 0);
