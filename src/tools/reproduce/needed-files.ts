// Claims that run only with a file of the user's, such as a table that its authors publish.
import { existsSync, statSync } from "node:fs";
import { basename, extname, join } from "node:path";
import type { Claim } from "../../modelling/claim.js";
import { parseClaims } from "../../modelling/parse-claims.js";
import { InputError } from "../../simulator/errors.js";
import type { Problem } from "../../simulator/problem.js";

/** The path for each claim that `input` serves. A folder must have its file by name; a single file may have been renamed. */
export function filesFor(claims: readonly Claim[], input: string | undefined): Map<Claim, string> {
  if (input === undefined) return new Map();
  if (!existsSync(input)) throw new InputError(`${input}: no such file or folder`);
  const needs = claims.flatMap((claim) =>
    claim.kind === "quoted" && claim.needs ? { claim, file: claim.needs.file } : [],
  );
  const isFolder = statSync(input).isDirectory();
  const named = needs.filter(({ file }) =>
    isFolder ? existsSync(join(input, file)) : file === basename(input),
  );
  const alike = needs.filter(({ file }) => !isFolder && extname(file) === extname(input).toLowerCase());
  const served = named.length === 0 && alike.length === 1 ? alike : named;
  if (served.length > 0)
    return new Map(served.map(({ claim, file }) => [claim, isFolder ? join(input, file) : input]));
  const wanted = needs.map(({ claim, file }) => `${claim.id} needs ${file}`).join(", ");
  throw new InputError(
    `${input}: ${wanted ? `of no use here, as ${wanted}` : "none of these claims needs a file"}`,
  );
}

/** The claim that runs in place of a quoted one, once its file is there. */
export function withFile(problem: Problem, claim: Claim, path: string | undefined): Claim {
  if (path === undefined || claim.kind !== "quoted" || !claim.needs) return claim;
  return parseClaims(problem, [{ ...claim.needs.claim(path), id: claim.id }])[0];
}
