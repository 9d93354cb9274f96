import { remember } from "./address.js";
import type { RunData } from "./data.js";
import { all, dataOf, one } from "./dom.js";
import { project } from "./project.js";

/** The slider has a stop for each prefix that has a picture. The address has that prefix's length. */
export function startSlider(run: HTMLElement, key: string): (state: string | null) => void {
  const slider = one<HTMLInputElement>(run, "input");
  const last = Number(slider.max);
  let data: (RunData & { pieces: string[] }) | undefined;
  const read = (): NonNullable<typeof data> => {
    data ??= dataOf<NonNullable<typeof data>>(run);
    return data;
  };
  function show(stop: number): void {
    const { frames, pieces } = read();
    slider.value = String(stop);
    slider.setAttribute("aria-valuetext", String(frames[stop].requests));
    project(all(run, ".stage figure"), frames[stop].shots, pieces);
    one(run, "output").innerHTML = frames[stop].status;
  }
  slider.addEventListener("input", () => {
    const stop = Number(slider.value);
    show(stop);
    remember(key, stop === last ? "" : String(read().frames[stop].requests));
  });
  return (state) => {
    if (state === null && !data) return;
    const stop =
      state === null ? -1 : read().frames.findLastIndex(({ requests }) => requests <= Number(state));
    if (stop >= 0) run.setAttribute("open", "");
    show(stop < 0 ? last : stop);
  };
}
