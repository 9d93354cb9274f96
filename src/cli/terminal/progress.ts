// The terminal's progress bars, as subscribers to work that is watched.

import { filter, lastValueFrom, type Observable, tap } from "rxjs";
import { figure } from "../../base/text.js";
import type { ProgressEvent, Watched } from "../../simulator/watching.js";

interface Look<More> {
  /** What is counted. Without it there is no bar, only the time and the note, for work whose end cannot be foreseen. */
  readonly unit?: string;
  noteOn?(progress: ProgressEvent & More): string;
}

export const bestSoFar = ({ ratio }: ProgressEvent): string =>
  ratio === undefined ? "" : `best ${figure(ratio)}`;

async function barFor(unit: string | undefined): Promise<import("cli-progress").SingleBar> {
  const { SingleBar, Presets } = (await import("cli-progress")).default;
  const format = unit
    ? `{bar} {value}/{total} ${unit}, {duration_formatted} {note}`
    : "{duration_formatted}: {note}";
  return new SingleBar(
    { format, clearOnComplete: true, linewrap: true, barsize: 30 },
    Presets.shades_classic,
  );
}

/** Does the work and returns its result. Meanwhile its progress shows on stderr, if that is a terminal. */
export async function withProgress<Result, More>(
  work: Observable<Watched<Result, More>>,
  { unit, noteOn }: Look<More>,
): Promise<Result> {
  const bar = process.stderr.isTTY ? await barFor(unit) : undefined;
  const draw = (event: Watched<Result, More>): void => {
    if (!bar || event.type !== "progress") return;
    const { done, total = done } = event;
    const payload = { note: noteOn?.(event) ?? "" };
    if (!bar.isActive) bar.start(total, done, payload);
    bar.setTotal(total);
    bar.update(done, payload);
  };
  const last = work.pipe(
    tap({ next: draw, finalize: () => bar?.stop() }),
    filter((event): event is { type: "result"; result: Result } => event.type === "result"),
  );
  return (await lastValueFrom(last)).result;
}
