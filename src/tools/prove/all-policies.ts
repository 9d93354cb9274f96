// The two values of the game, with and without an additive term, as one certificate.
import { automatonPolicy, PROOF_FORMAT } from "../engine/stored/automaton-file.js";
import { type GameValue, valueOfGame } from "./best-policy.js";
import { type Board, sidesOf } from "./board.js";
import type { ProofCertificate } from "./certificate.js";
import { replaysOf } from "./exhibit.js";
import { classified, type Established, findingsOf, numbered } from "./fixed-policy.js";
import { Game, withEnd } from "./game.js";
import type { Pace } from "./pace.js";
import { confirm } from "./verify.js";
import { INFINITE, ratioText } from "./whole-numbers.js";
import { worstWord } from "./worst-input.js";

/** `isStrict` says which of the two best policies is wanted. */
export async function proveBest(board: Board, isStrict: boolean, pace: Pace): Promise<Established> {
  const { problem, alphabet, rules } = board;
  const online = classified(board.everyPolicy(pace), pace);
  const offline = classified(board.offline(pace), pace);
  board.audit();
  const sides = sidesOf(board, offline.automaton);
  const game = new Game(
    { ...sides, online: online.automaton, offline: withEnd(offline.automaton, rules.opening) },
    pace,
  );
  const loose = valueOfGame(game, sides, { atLeast: [0, 1], isStrict: false }, pace);
  const fraction = ratioText(loose.ratio);
  const isStrictAlready = !loose.best || loose.best.upper.strict === fraction;
  const tight: GameValue = isStrictAlready
    ? loose
    : valueOfGame(game, sides, { atLeast: loose.ratio, isStrict: true }, pace);
  const claims = {
    fraction,
    strict: ratioText(tight.ratio),
    constant: loose.best?.upper.constant ?? INFINITE,
  };
  const certificate: ProofCertificate = {
    kind: "best-policy",
    format: PROOF_FORMAT,
    alphabet,
    ...claims,
    online: online.classes,
    offline: offline.classes,
    upper: loose.best?.upper,
    lower: loose.lower,
    ...(!isStrictAlready && { strictUpper: tight.best?.upper, strictLower: tight.lower }),
  };
  await confirm(problem, certificate);

  const found = { ...claims, nodes: game.positions.length, edges: game.edges, certificate };
  const { best } = isStrict ? tight : loose;
  if (!best) return { ...found, worst: null };
  const head = { kind: "potential", format: PROOF_FORMAT, policy: "best", listed: false } as const;
  const bestPolicy = { ...head, alphabet, offline: offline.classes, ...best.upper };
  const findings = findingsOf(board, best.solved, {
    online: numbered,
    offline: (state) => offline.classes[state][0],
  });
  const replays = await replaysOf(board, automatonPolicy(problem, bestPolicy), (length) =>
    worstWord(best.upper, length, 2),
  );
  // The input on which another policy has its strict ratio says nothing of the game's.
  const strictWorst = findings.strict === claims.strict ? findings.strictWorst : undefined;
  return { ...findings, strictWorst, ...found, bestPolicy, ...replays };
}
