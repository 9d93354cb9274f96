// Module hooks under which a user's file loads from any folder. Before Node 26 they run on its loader thread.
import { readFileSync } from "node:fs";
import type { ResolveFnOutput, ResolveHookContext } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { aliasedFile } from "./tsconfig.js";

/** A user's file always gets this very copy, so that it and the command agree on every class and version. */
export const OURS = /^hindsight-sim(\/|$)/;

/** Libraries that a user's file gets from this package if its own folder does not have them. */
export const SHARED = /^(rxjs|zod|simple-statistics)(\/|$)/;

const PACKAGE = new URL("..", import.meta.url).href;

/** Without a package.json that says otherwise, Node would take such a file for CommonJS. */
function isUserModule(url: string): boolean {
  if (!url.startsWith("file:") || url.includes("/node_modules/")) return false;
  const file = new URL(url);
  if (/\.tsx?$/.test(file.pathname)) return true;
  return file.pathname.endsWith(".js") && /^\s*(import|export)\b/m.test(readFileSync(file, "utf8"));
}

/** The sources that have been run from the cache before these hooks came, with their modules. They must not be run twice. */
let compiled: ReadonlyMap<string, string> = new Map();

export function initialize(urls: ReadonlyMap<string, string>): void {
  compiled = urls;
}

type Resolved = ResolveFnOutput | Promise<ResolveFnOutput>;

/** It answers at once if `next` does, and so serves as either kind of hook. */
export function resolve(
  specifier: string,
  context: ResolveHookContext,
  next: (specifier: string, context?: Partial<ResolveHookContext>) => Resolved,
): Resolved {
  const { parentURL = "", conditions } = context;
  if ([...conditions].includes("require")) return next(specifier, context);
  const ours = { ...context, parentURL: import.meta.url };
  if (OURS.test(specifier)) return next(specifier, ours);
  const isUsers = parentURL.startsWith("file:") && !parentURL.startsWith(PACKAGE);
  const aliased = isUsers ? aliasedFile(specifier, fileURLToPath(parentURL)) : undefined;
  const asModule = (resolved: ResolveFnOutput): ResolveFnOutput => {
    const url = compiled.get(resolved.url) ?? resolved.url;
    return url !== resolved.url || isUserModule(url) ? { ...resolved, url, format: "module" } : resolved;
  };
  const fromHere = (error: unknown): Resolved => {
    if (SHARED.test(specifier)) return next(specifier, ours);
    throw error;
  };
  try {
    const resolved = next(aliased === undefined ? specifier : pathToFileURL(aliased).href, context);
    return resolved instanceof Promise ? resolved.then(asModule, fromHere) : asModule(resolved);
  } catch (error) {
    return fromHere(error);
  }
}
