/** What `hindsight new` needs to know about a model. The code is indented to stand inside a function. */
export interface Template {
  /** The body of a policy's `create({ setup })`. */
  readonly policy: string;
  /** The body of an adaptive adversary's `*play({ setup, params })`, with one parameter, n. */
  readonly adversary: string;
  /** The adversary's setup, as code. */
  readonly setup: string;
  /** The export of the model's random workload, and the sizes of its parameter n to sweep. */
  readonly workload: readonly [name: string, sizes: readonly number[]];
}
