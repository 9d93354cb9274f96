/** No forecast is made before so many seconds, and none is worth a warning below so many. */
const [FIRST_AFTER, LONG] = [3, 120];

/** A further warning comes once the forecast has grown so many times. */
const MUCH_MORE = 4;

function inWords(seconds: number): string {
  const [unit, length] =
    seconds < 7200 ? ["minutes", 60] : seconds < 172_800 ? ["hours", 3600] : ["days", 86_400];
  return `${Number((seconds / length).toPrecision(2))} ${unit}`;
}

/** Tells from the start of a run how long all of it will take, by the power of the requests with which its time has grown. */
export class Forecast {
  private readonly samples: { seconds: number; done: number }[] = [];
  private warnedOf = LONG / MUCH_MORE;

  constructor(private readonly requests: number) {}

  /** So many requests have been dealt with after so many seconds. Returns a warning, if one is due. */
  note(seconds: number, done: number): string | undefined {
    if (done < (this.samples.at(-1)?.done ?? 0)) this.samples.length = 0;
    if (done > 0) this.samples.push({ seconds, done });
    const half = this.samples.findLast((sample) => sample.seconds <= seconds / 2);
    if (seconds < FIRST_AFTER || !half || half.done >= done || done >= this.requests) return undefined;
    const power = Math.min(3, Math.max(1, Math.log(seconds / half.seconds) / Math.log(done / half.done)));
    const total = seconds * (this.requests / done) ** power;
    if (total < MUCH_MORE * this.warnedOf) return undefined;
    this.warnedOf = total;
    const growth = power < 1.5 ? "" : ", and is slowing down";
    return `has taken ${Math.round(seconds)} s for ${done} of ${this.requests} requests${growth}, so the run may take roughly ${inWords(total)}; Ctrl-C ends it`;
  }
}
