import type { Entry } from "../modelling/model.js";
import type { Verdict } from "../modelling/verifier.js";
import { loadBuiltIn, problemIds } from "../models/catalog.js";
import { InputError, show } from "../simulator/errors.js";
import type { Policy } from "../simulator/policy.js";
import type { Model } from "../simulator/problem.js";
import { listedPolicy, resolvePolicy } from "../tools/engine/players.js";
import { isFromProve, type ProofCertificate } from "../tools/prove/certificate.js";
import { type AnyCertificate, problemIn, readCertificateFile } from "../tools/solve/certificate.js";
import { verifyAny } from "../tools/solve/verify.js";
import { type ModelLike, modelOf } from "./models.js";

/** The certificate that `verify` checks, and its problem if that is not built in. */
export interface VerifyOptions<M extends Model> {
  /** A strategy, a distribution or a policy as `solve` gives it, a certificate of `prove`, or the path of its file. */
  readonly certificate: AnyCertificate<NoInfer<M>> | ProofCertificate<NoInfer<M>> | string;
  /** It is needed for a problem that is not built in. */
  readonly problem?: ModelLike<M>;
  /** For a certificate of `prove`: the policy that its table must be. One of the model's own is found by its name. */
  readonly policy?: Policy<NoInfer<M>> | string;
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
export async function verify<M extends Model>({
  certificate,
  problem,
  policy,
}: VerifyOptions<M>): Promise<Verified> {
  const own = problem === undefined ? undefined : await modelOf(problem);
  const isFile = typeof certificate === "string";
  const source = isFile ? certificate : "certificate";
  const special = isFile && (await byVerifier(source, own));
  if (special) return special;
  const { id, data } = isFile
    ? await readCertificateFile(source)
    : { id: problemIn(certificate) as string, data: certificate };
  // What a file names is never taken for a path: checking a certificate runs no code of its choosing.
  const model = own ?? (await loadBuiltIn(id));
  if (!model)
    throw new InputError(
      `${source}: its problem ${show(id)} is not built in; name its file with ${isFile ? "--problem PATH" : "problem"}`,
    );
  if (model.problem.id !== id)
    throw new InputError(`${source}: it is a certificate for ${show(id)}, not for ${model.problem.id}`);
  if (policy !== undefined && !(isFromProve(data) && "policy" in data))
    throw new InputError(`${source}: it is about no one policy, so there is none to compare with`);
  if (!isFromProve(data)) return { problem: id, source, ...(await verifyAny(model.problem, data)) };
  const given = typeof policy === "string" ? await resolvePolicy(policy, model) : policy;
  const { verifyProof } = await import("../tools/prove/verify.js");
  const verdict = await verifyProof(
    model.problem,
    data,
    ({ policy: label, listed }) =>
      given ?? (listed && model.policies.length > 0 ? listedPolicy(label, model) : undefined),
  );
  return { problem: id, source, ...verdict };
}
