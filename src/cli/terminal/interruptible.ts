import type { Observable } from "rxjs";
import type { Watched } from "../../simulator/watching.js";
import type { Controls } from "../../tools/engine/controls.js";
import { bestSoFar, withProgress } from "./progress.js";

/** The first Ctrl-C aborts the signal. A second one finds no handler, and ends the program, as does any after `onSearched`. */
export async function untilInterrupted<T>(
  search: (controls: Required<Pick<Controls, "signal" | "onSearched">>) => Promise<T>,
): Promise<T> {
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  const onSearched = (): void => void process.off("SIGINT", interrupt);
  process.once("SIGINT", interrupt);
  return search({ signal: interruption.signal, onSearched }).finally(onSearched);
}

/** Runs a search under a progress bar. The first Ctrl-C ends it with what it has. */
export function interruptible<T>(
  unit: string,
  search: (controls: Controls) => Observable<Watched<T>>,
): Promise<T> {
  return untilInterrupted((controls) => withProgress(search(controls), { unit, noteOn: bestSoFar }));
}
