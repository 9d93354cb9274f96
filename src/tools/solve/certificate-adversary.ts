import type { Entry } from "../../modelling/model.js";
import { type Adversary, defineAdversary, type Play } from "../../simulator/adversary.js";
import { Foul, InputError } from "../../simulator/errors.js";
import type { GameRules } from "../../simulator/parts/game-rules.js";
import type { Model, Problem } from "../../simulator/problem.js";
import { expectGames } from "../engine/games/rules-of.js";
import { withParams } from "../engine/listed-players.js";
import { resolveAdversary, storedSpec } from "../engine/players.js";
import { requiring } from "../engine/stored/proof-fields.js";
import { proofAdversary } from "../prove/adversary.js";
import { isFromProve, type ProofCertificate, parseProof } from "../prove/certificate.js";
import { type Certificate, parseCertificate, readCertificateFile } from "./certificate.js";
import { drawnInput, type InputDistribution, parseDistribution } from "./distribution.js";
import { replayedStrategy } from "./replayed-adversary.js";

function* follow<M extends Model>(rules: GameRules<M>, { strategy }: Certificate<M>): Play<M> {
  for (let position = rules.start; ; ) {
    const key = rules.key(position);
    if (!Object.hasOwn(strategy, key))
      throw new Foul("adversary", `the certificate has no answer to the position "${key}"`);
    const instruction = strategy[key];
    if (!("turn" in instruction)) return;
    position = yield* rules.play(position, instruction.turn);
  }
}

/**
 * The adversary that follows a certificate, or draws from a distribution, against any policy. One from `prove` has the
 * parameters `steps`, for the length of its input, and `strict`.
 *
 * @example
 * const { certificate } = await solveGame(binPacking, { moves: [{ size: 0.49 }, { size: 0.51 }], depth: 4 });
 * await run({ problem: binPacking, policy: firstFit, adversary: certificateAdversary(binPacking, certificate) });
 */
export function certificateAdversary<M extends Model>(
  problem: Problem<M>,
  certificate: Certificate<M> | InputDistribution<M> | ProofCertificate<M>,
  name = "certificate",
): Adversary<M> {
  if ("alphabet" in certificate) return proofAdversary(problem, certificate, name);
  const { game } = certificate;
  expectGames(problem);
  const adaptive = certificate.kind !== "distribution";
  const rules = adaptive ? problem.game?.rules(game) : undefined;
  return defineAdversary<Model>(problem, {
    name,
    adaptive,
    setup: () => game.setup,
    requires: requiring(problem, game.setup, "game"),
    play: !adaptive
      ? drawnInput(certificate)
      : rules
        ? () => follow(rules, certificate)
        : replayedStrategy(problem, certificate),
  }) as Adversary<M>;
}

/** The adversary that a spec names, or that follows the certificate in a file. */
export async function loadAdversary(spec: string, model: Entry): Promise<Adversary> {
  const stored = storedSpec(spec);
  if (!stored) return resolveAdversary(spec, model);
  const [{ path, params }, { problem }] = [stored, model];
  const { data } = await readCertificateFile(path);
  try {
    if (data.kind === "policy") throw new InputError("this is a policy, which plays as --policy");
    const parse = data.kind === "distribution" ? parseDistribution : parseCertificate;
    const certificate = isFromProve(data) ? parseProof(problem, data) : parse(problem, data);
    return withParams(certificateAdversary(problem, certificate, path), params);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}
