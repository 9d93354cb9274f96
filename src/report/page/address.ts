// The state of a report in its address: "#page?key=value". A reload, Back and a copied link all arrive by the same way.

const partsOf = (): [place: string, state: string] => {
  const [place, ...state] = location.hash.slice(1).split("?");
  return [place, state.join("?")];
};

/** The element that the address names, if any. */
export const placeInAddress = (): HTMLElement | null => document.getElementById(partsOf()[0]);

/** The page of a claim, or else the front. */
export const shownPage = (): HTMLElement =>
  placeInAddress()?.closest(".page") ?? (document.querySelector("main") as HTMLElement);

export const recalled = (key: string): string | null => new URLSearchParams(partsOf()[1]).get(key);

/** Browsers refuse a page that changes its address much more often than this. */
const [MOST_CHANGES, WITHIN] = [80, 10_000];

let changes: number[] = [];
const postponed = new Map<string, number>();

/** Notes a part of the state. With `isStep`, Back leads to the state before. */
export function remember(key: string, value: string, isStep = false): void {
  clearTimeout(postponed.get(key));
  const [[place, old], now] = [partsOf(), Date.now()];
  changes = changes.filter((time) => now - time < WITHIN);
  if (changes.length >= MOST_CHANGES) {
    const retry = (): unknown => partsOf()[0] === place && remember(key, value, isStep);
    postponed.set(key, window.setTimeout(retry, changes[0] + WITHIN - now));
    return;
  }
  const state = new URLSearchParams(old);
  if (value === (state.get(key) ?? "")) return;
  if (value === "") state.delete(key);
  else state.set(key, value);
  changes.push(now);
  history[isStep ? "pushState" : "replaceState"](null, "", `#${place}${state.size > 0 ? `?${state}` : ""}`);
}

/**
 * Brings the views of one kind into the state that the address has, whenever their page is shown. `start` is called once for
 * each, with the key for its state, and returns what restores it.
 */
export function keepInAddress(
  kind: string,
  start: (view: HTMLElement, key: string) => (state: string | null) => void,
): void {
  const started = new Map<HTMLElement, (state: string | null) => void>();
  const arrive = (): void => {
    for (const [at, view] of shownPage().querySelectorAll<HTMLElement>(`.${kind}`).entries()) {
      const key = at === 0 ? kind : `${kind}${at + 1}`;
      if (!started.has(view)) started.set(view, start(view, key));
      started.get(view)?.(recalled(key));
    }
  };
  addEventListener("hashchange", arrive);
  arrive();
}
