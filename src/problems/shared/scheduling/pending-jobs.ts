/** The unfinished jobs, each with a number. It is a list by id, as a map that changes this often leaves much garbage. */
export class PendingJobs {
  size = 0;
  /** NaN for a job that is over. */
  private readonly values: number[] = [];
  /** Those that were pending when `keys` was last asked, and the number of jobs then. */
  private listed: number[] = [];
  private listedUpTo = 0;

  /** Enters the next job. */
  add(): void {
    this.values.push(0);
    this.size++;
  }

  has(job: number): boolean {
    return typeof job === "number" && !Number.isNaN(this.values[job] ?? Number.NaN);
  }

  get(job: number): number | undefined {
    return this.has(job) ? this.values[job] : undefined;
  }

  /** For a job that is pending. */
  set(job: number, value: number): void {
    this.values[job] = value;
  }

  delete(job: number): void {
    if (this.has(job)) this.size--;
    this.values[job] = Number.NaN;
  }

  keys(): readonly number[] {
    while (this.listedUpTo < this.values.length) this.listed.push(this.listedUpTo++);
    this.listed = this.listed.filter((job) => this.has(job));
    return this.listed;
  }
}
