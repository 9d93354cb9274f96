export interface Progress {
  update(done: number, total: number, note?: string): void;
  stop(): void;
}

/** A progress bar on stderr, if that is a terminal. */
export const progressBar = (unit: string): Promise<Progress> =>
  progressAs(`{bar} {value}/{total} ${unit}, {duration_formatted} {note}`);

/** The same for work whose end cannot be foreseen: only the time and the note. */
export const progressLine = (): Promise<Progress> => progressAs("{duration_formatted}: {note}");

async function progressAs(format: string): Promise<Progress> {
  if (!process.stderr.isTTY) return { update: () => {}, stop: () => {} };
  const { SingleBar, Presets } = (await import("cli-progress")).default;
  const bar = new SingleBar(
    { format, clearOnComplete: true, linewrap: true, barsize: 30 },
    Presets.shades_classic,
  );
  return {
    update(done, total, note = "") {
      if (!bar.isActive) bar.start(total, done, { note });
      bar.setTotal(total);
      bar.update(done, { note });
    },
    stop: () => bar.stop(),
  };
}
