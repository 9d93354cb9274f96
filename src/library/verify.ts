import type { Entry } from "../modelling/model.js";
import type { Verdict } from "../modelling/verifier.js";
import { loadBuiltIn, problemIds } from "../models/catalog.js";
import { InputError, show } from "../simulator/errors.js";
import type { Model } from "../simulator/problem.js";
import { type AnyCertificate, readCertificateFile } from "../tools/solve/certificate.js";
import { verifyAny } from "../tools/solve/verify.js";
import { type ModelLike, modelOf } from "./models.js";

/** The certificate that `verify` checks, and its problem if that is not built in. */
export interface VerifyOptions<M extends Model> {
  /** A strategy, a distribution or a policy as `solve` gives it, or the path of its file. */
  readonly certificate: AnyCertificate<NoInfer<M>> | string;
  /** It is needed for a problem that is not built in. */
  readonly problem?: ModelLike<M>;
}

export type Verified = Verdict & { readonly problem: string; readonly source: string };

/** The verdict of a model that has a kind of certificate of its own, if this is one. */
async function byVerifier(source: string, own: Entry | undefined): Promise<Verified | undefined> {
  for (const given of /\.json$/i.test(source) ? [] : own ? [own] : problemIds) {
    const model = await modelOf(given);
    const verifier = await model.verifier?.();
    if (verifier?.accepts(source)) return { problem: model.problem.id, source, ...verifier.verify(source) };
  }
  return undefined;
}

/**
 * Whether a certificate proves its value: that the adversary can force it, or that a policy keeps to it.
 *
 * @param options The certificate, as a path or as data.
 * @example
 * const { valid, value, reason } = await verify({ certificate: "proof.json" });
 */
export async function verify<M extends Model>({ certificate, problem }: VerifyOptions<M>): Promise<Verified> {
  const own = problem === undefined ? undefined : await modelOf(problem);
  const isFile = typeof certificate === "string";
  const source = isFile ? certificate : "certificate";
  const special = isFile && (await byVerifier(source, own));
  if (special) return special;
  const { id, data } = isFile
    ? await readCertificateFile(source)
    : { id: certificate?.game?.problem, data: certificate };
  // What a file names is never taken for a path: checking a certificate runs no code of its choosing.
  const model = own ?? (await loadBuiltIn(id));
  if (!model)
    throw new InputError(
      `${source}: its problem ${show(id)} is not built in; name its file with ${isFile ? "--problem PATH" : "problem"}`,
    );
  if (model.problem.id !== id)
    throw new InputError(`${source}: it is a certificate for ${show(id)}, not for ${model.problem.id}`);
  return { problem: id, source, ...(await verifyAny(model.problem, data)) };
}
