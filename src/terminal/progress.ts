export interface Progress {
  update(done: number, total: number, note?: string): void;
  stop(): void;
}

/** A progress bar on stderr, if that is a terminal. */
export async function progressBar(unit: string): Promise<Progress> {
  if (!process.stderr.isTTY) return { update: () => {}, stop: () => {} };
  const { SingleBar, Presets } = (await import("cli-progress")).default;
  const format = `{bar} {value}/{total} ${unit}, {duration_formatted} {note}`;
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
