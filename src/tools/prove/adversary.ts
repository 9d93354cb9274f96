// A certificate of `prove` as an adversary: the worst input of a policy, or the strategy against all.
import * as z from "zod";
import { canonicalText } from "../../base/structures/canonical.js";
import { type Adversary, defineAdversary } from "../../simulator/adversary.js";
import { Foul, InputError } from "../../simulator/errors.js";
import type { Model, Move, Problem } from "../../simulator/problem.js";
import { requiring } from "../engine/stored/proof-fields.js";
import { Board } from "./board.js";
import type { BestPolicyCertificate, LowerHalf, ProofCertificate } from "./certificate.js";
import type { Word } from "./words.js";
import { lettersOf, mixtureOf, worstWord } from "./worst-input.js";

const noAnswer = (): Foul =>
  new Foul("adversary", "the certificate has no answer to what the policy has done");

type SentMoves = Generator<Move<Model>, void, unknown>;

function* following(
  board: Board,
  { online }: BestPolicyCertificate,
  half: LowerHalf | undefined,
  steps: number,
): SentMoves {
  const { rules } = board;
  const classOf = new Map(online.flatMap((keys, number) => keys.map((key) => [key, number] as const)));
  const positions = new Map(
    half?.positions.map((position) => [`${position.state} ${position.work}`, position]),
  );
  for (let [step, state, work] = [0, 0, 0]; half && rules.send && step < steps; step++) {
    const position = positions.get(`${classOf.get(canonicalText(board.state(state)))} ${work}`);
    if (!position) throw noAnswer();
    if (position.letter >= board.letters) return;
    const spot = board.spot(state, position.letter);
    const decision = yield* rules.send(position.letter, step, spot.situation);
    [state, work] = [board.after(spot, decision).next, position.next];
  }
}

export function proofAdversary<M extends Model>(
  problem: Problem<M>,
  certificate: ProofCertificate<M>,
  name: string,
): Adversary<M> {
  const { alphabet, kind } = certificate;
  const board = new Board(problem, alphabet);
  function* sending(word: Word): SentMoves {
    if (word.some((letter) => letter >= board.letters))
      throw new InputError(`${name}: its worst input is none of its alphabet`);
    for (const request of board.rules.requestsOf(word)) yield request;
  }
  return defineAdversary<Model, { steps: z.ZodDefault<z.ZodInt>; strict: z.ZodDefault<z.ZodBoolean> }>(
    problem,
    {
      name,
      adaptive: kind === "best-policy",
      params: {
        steps: z
          .int()
          .min(1)
          .default(kind === "weights" ? 10_000 : 1000),
        // Where values are bounded, the asymptotic ratio says nothing.
        strict: z.boolean().default(certificate.fraction === "0"),
      },
      setup: () => alphabet.setup,
      requires: requiring(problem, alphabet.setup, "alphabet"),
      play({ params: { steps, strict } }) {
        if (certificate.kind === "weights") return sending(mixtureOf(certificate, steps));
        if (certificate.kind === "best-policy")
          return following(
            board,
            certificate,
            (strict && certificate.strictLower) || certificate.lower,
            steps,
          );
        const { strict: input } = certificate.witnesses;
        return sending(strict && input ? lettersOf(input) : worstWord(certificate, steps));
      },
    },
  ) as Adversary<M>;
}
