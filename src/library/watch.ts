// Long work as streams of its progress. Each of these takes the options of the function that it is named after.

import type { Observable } from "rxjs";
import type { Entry } from "../modelling/model.js";
import type { Candidate } from "../simulator/parts/mutations.js";
import type { Model } from "../simulator/problem.js";
import { type Watched, type Watcher, watching } from "../simulator/watching.js";
import type { Controls, Lead } from "../tools/engine/controls.js";
import type { RatioProof } from "../tools/prove/proof.js";
import type { Refutation } from "../tools/refute/refutation.js";
import type { ReproduceOptions, Shown } from "../tools/reproduce/reproduce.js";
import type { SearchResult } from "../tools/search/search.js";
import type { TuneResult } from "../tools/search/tune.js";
import type { AnySolution } from "../tools/solve/solution.js";
import type { Cell } from "../tools/sweep/manifest.js";
import type { Results } from "../tools/sweep/results.js";
import type { SweepOptions } from "../tools/sweep/sweep.js";
import { type ModelLike, modelOf } from "./models.js";
import type { ProveOptions } from "./prove.js";
import type { RefuteOptions } from "./refute.js";
import type { search, TuneOptions } from "./search.js";
import type { SolveOptions } from "./solve.js";

/** Before a search has found anything, its ratio is the infinity on the wrong side. */
function controlled<Options extends Controls>(
  options: Options,
  { signal, report, onSearched }: Watcher<Lead>,
  none: number,
): Options {
  const onProgress: Controls["onProgress"] = (done, total, ratio, lead) => {
    options.onProgress?.(done, total, ratio, lead);
    report({ done, total, ...(ratio !== none && { ratio, ...lead }) });
  };
  return { ...options, signal, onSearched, onProgress };
}

/**
 * `search` as a stream. Its progress counts evaluations, and has the highest ratio so far with its `input`. That ratio is
 * the search's own estimate; only the result's has been measured. Unsubscribing stops the search and its threads.
 *
 * @example
 * import { takeWhile } from "rxjs";
 *
 * watchSearch({ problem: packets, policy: edfAlpha })
 *   .pipe(takeWhile((event) => event.type === "progress" && (event.ratio ?? 0) < 1.6, true))
 *   .subscribe((event) => console.log(event));
 */
export function watchSearch<M extends Model>(
  options: Parameters<typeof search<M>>[0],
): Observable<Watched<SearchResult<M>, { readonly input?: Candidate<M> }>> {
  return watching<SearchResult<M>, { readonly input?: Candidate<M> }>(options, async (watcher) =>
    (await import("./search.js")).search(controlled(options, watcher as Watcher<Lead>, -Infinity)),
  );
}

/**
 * `tune` as a stream. Its progress counts evaluations, and has the best `params` so far with their worst ratio.
 *
 * @example
 * watchTune({ problem: packets, policy: edfAlpha, params: { alpha: [1, 3] } }).subscribe((event) => {
 *   if (event.type === "progress") console.log(event.params, event.ratio);
 * });
 */
export function watchTune<M extends Model>(
  options: TuneOptions<M>,
): Observable<Watched<TuneResult<M>, Pick<Lead, "params">>> {
  return watching<TuneResult<M>, Lead>(options, async (watcher) =>
    (await import("./search.js")).tune(controlled(options, watcher, Infinity)),
  );
}

/**
 * `refute` as a stream. Its progress counts plays, and has the least ratio that a response has got so far.
 *
 * @example
 * watchRefute({ problem: packets, adversary: hajek }).subscribe((event) => {
 *   console.log(event.type === "progress" ? event.ratio : event.result.exhaustive);
 * });
 */
export function watchRefute<M extends Model>(options: RefuteOptions<M>): Observable<Watched<Refutation<M>>> {
  return watching(options, async (watcher) =>
    (await import("./refute.js")).refute(controlled(options, watcher, Infinity)),
  );
}

/**
 * `solve` as a stream. Its progress counts positions, and has the ratio that the adversary is known to force, and the
 * `depth` up to which it can force no more.
 *
 * @example
 * watchSolve({ problem: binPacking, moves: [{ size: 0.49 }, { size: 0.51 }], depth: 8 }).subscribe((event) => {
 *   console.log(event.type === "progress" ? event.ratio : event.result.fraction);
 * });
 */
export function watchSolve<M extends Model>(
  options: SolveOptions<M>,
): Observable<Watched<AnySolution<M>, { readonly depth: number }>> {
  return watching(options, async ({ signal, report, onSearched }) =>
    (await import("./solve.js")).solve({
      ...options,
      signal,
      onSearched,
      onProgress(standing) {
        options.onProgress?.(standing);
        report({ done: standing.positions, ratio: standing.value, depth: standing.depth });
      },
    }),
  );
}

/**
 * `prove` as a stream. Its progress names the `phase`, and counts the states or sweeps of that. There is no ratio before the result.
 *
 * @example
 * watchProve({ problem: packets, moves: [{ release: 0, deadline: 1, weight: 1 }] }).subscribe((event) => {
 *   console.log(event.type === "progress" ? event.phase : event.result.fraction);
 * });
 */
export function watchProve<M extends Model>(
  options: ProveOptions<M>,
): Observable<Watched<RatioProof<M>, { readonly phase: string }>> {
  return watching(options, async ({ signal, report }) =>
    (await import("./prove.js")).prove({
      ...options,
      signal,
      onProgress(progress) {
        options.onProgress?.(progress);
        report(progress);
      },
    }),
  );
}

/**
 * `runSweep` as a stream. Its progress counts cells, and has the `cells` that have just been stored, and the highest ratio
 * of any run so far. Unsubscribing ends the sweep and its processes; what is stored stays, and a later sweep goes on from there.
 *
 * @example
 * watchSweep("fits.ts", { out: "results/fits" }).subscribe((event) => {
 *   if (event.type === "progress") console.log(`${event.done} of ${event.total}`, event.ratio);
 * });
 */
export function watchSweep(
  file: string,
  options: SweepOptions = {},
): Observable<Watched<Results & { readonly folder: string }, { readonly cells: readonly Cell[] }>> {
  return watching(options, async ({ signal, report }) =>
    (await import("../tools/sweep/sweep.js")).runSweep(file, {
      ...options,
      signal,
      onProgress(done, total, latest) {
        options.onProgress?.(done, total, latest);
        report({ done, total, ...latest });
      },
    }),
  );
}

/** The claims of several models. */
export function watchClaims(
  models: () => Promise<readonly Entry[]>,
  options: ReproduceOptions,
): Observable<Watched<Shown[], { readonly outcome: Shown }>> {
  return watching({}, async ({ signal, report }) =>
    (await import("../tools/reproduce/reproduce.js")).reproduceClaims(await models(), options, {
      signal,
      onTested: (done, total, outcome) => report({ done, total, outcome }),
    }),
  );
}

/**
 * `reproduce` as a stream. Its progress counts claims, and has the `outcome` of the one that has just been tested.
 *
 * @example
 * watchReproduce("packets").subscribe((event) => {
 *   if (event.type === "progress") console.log(event.outcome.claim, event.outcome.verdict);
 * });
 */
export function watchReproduce<M extends Model>(
  model: ModelLike<M>,
  options: ReproduceOptions = {},
): Observable<Watched<Shown[], { readonly outcome: Shown }>> {
  return watchClaims(async () => [await modelOf(model)], { draws: true, ...options });
}
