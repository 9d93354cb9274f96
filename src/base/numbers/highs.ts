import type { Highs } from "highs";

let loading: Promise<Highs> | undefined;

/** The HiGHS solver. Compiling its WebAssembly takes a while, so it is loaded once, on first use. */
export function loadHighs(): Promise<Highs> {
  loading ??= import("highs").then((module) => (module.default as unknown as () => Promise<Highs>)());
  return loading;
}
