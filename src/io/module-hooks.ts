// Module hooks under which a user's file loads from any folder. They run on Node's loader thread.
import { readFileSync } from "node:fs";
import type { ResolveHook } from "node:module";

/** Libraries that a user's file gets from this package if its own folder does not have them. */
const SHARED = /^(rxjs|zod|simple-statistics)(\/|$)/;

/** Without a package.json that says otherwise, Node would take such a file for CommonJS. */
function isUserModule(url: string): boolean {
  if (!url.startsWith("file:") || url.includes("/node_modules/")) return false;
  const file = new URL(url);
  if (/\.tsx?$/.test(file.pathname)) return true;
  return file.pathname.endsWith(".js") && /^\s*(import|export)\b/m.test(readFileSync(file, "utf8"));
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  const ours = { ...context, parentURL: import.meta.url };
  // Always this very copy, so that the file and the command agree on every class and version.
  if (/^hindsight-sim(\/|$)/.test(specifier)) return next(specifier, ours);
  try {
    const resolved = await next(specifier, context);
    return isUserModule(resolved.url) ? { ...resolved, format: "module" } : resolved;
  } catch (error) {
    if (SHARED.test(specifier)) return next(specifier, ours);
    throw error;
  }
};
