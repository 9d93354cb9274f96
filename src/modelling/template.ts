/** What `hindsight new` needs to know about a model. The code is indented to stand inside a function. */
export interface Template {
  /** The body of a policy's `create({ setup })`. */
  readonly policy: string;
  /** The same in Python: the body of `create(setup, params, random)`, which defines a function `decide`. */
  readonly python?: string;
  /** The body of an adaptive adversary's `*play({ setup, params })`, with one parameter, n. */
  readonly adversary: string;
  /** The adversary's setup, as code. */
  readonly setup: string;
  /** The name of the model's random workload, and the values of its parameter n to sweep. Both are empty if it has none. */
  readonly workload: string;
  readonly sizes: readonly number[];
}
