import { figure } from "../../base/text.js";
import type { Controls } from "../../tools/engine/controls.js";
import { progressBar } from "./progress.js";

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
export function interruptible<T>(unit: string, search: (controls: Controls) => Promise<T>): Promise<T> {
  return untilInterrupted(async (controls) => {
    const bar = await progressBar(unit);
    const onProgress: Controls["onProgress"] = (done, total, ratio) =>
      bar.update(done, total, `best ${figure(ratio)}`);
    return search({ ...controls, onProgress }).finally(() => bar.stop());
  });
}
