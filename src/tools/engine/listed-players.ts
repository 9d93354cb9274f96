// Players by their names and parameters. No file is read here, so a page can do the same.
import { parseSettings } from "../../io/settings.js";
import type { Adversary } from "../../simulator/adversary.js";
import { InputError } from "../../simulator/errors.js";
import type { Policy } from "../../simulator/policy.js";
import type { Predictor } from "../../simulator/predictor.js";
import type { Problem } from "../../simulator/problem.js";
import { unknownName } from "../../simulator/suggest.js";

export const withParams = <P extends Policy | Adversary | Predictor>(
  player: P,
  params: string | undefined,
): P =>
  params
    ? (player.with(parseSettings([params], player.schema, `${player.kind} "${player.name}"`)) as P)
    : player;

export function fromList<P extends Policy | Adversary | Predictor>(
  spec: string,
  kind: P["kind"],
  listed: readonly P[],
  problem: Problem,
): P {
  const preset = listed.find(({ label }) => label === spec);
  if (preset) return preset;
  const [, name, params] = /^([^:]*)(?::(.*))?$/s.exec(spec) as string[];
  const player =
    listed.find(({ label }) => label === name) ?? listed.find((candidate) => candidate.name === name);
  if (player) return withParams(player, params);
  throw new InputError(
    unknownName(
      `${problem.id} ${kind}`,
      name,
      listed.map((known) => known.name),
    ),
  );
}
