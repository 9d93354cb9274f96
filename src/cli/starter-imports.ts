import { dirname, relative, resolve } from "node:path";
import { homeOf } from "../io/homes.js";
import { importUserModule } from "../io/user-module.js";
import type { Entry } from "../modelling/model.js";

/** How a starter file gets hold of a model. */
export interface StarterImports {
  /** The name under which it then has the problem. */
  readonly problem: string;
  readonly ofProblem: string;
  /** Code that gives it the name `model`. */
  readonly ofModel: string;
}

/** What a file at `from` writes to import `path`. TypeScript wants the ending that the file would be compiled to. */
function specifier(from: string, path: string): string {
  const way = relative(dirname(resolve(from)), path).replaceAll("\\", "/");
  return JSON.stringify(`${way.startsWith("../") ? "" : "./"}${way.replace(/\.([cm]?)ts$/, ".$1js")}`);
}

export async function importsFor(model: Entry, from: string): Promise<StarterImports> {
  const home = homeOf(model);
  if (!home || "module" in home) {
    const { id } = model.problem;
    const problem = id.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    return {
      problem,
      ofProblem: `import { ${problem} } from "hindsight-sim/${id}";`,
      ofModel: `import model from "hindsight-sim/${id}";`,
    };
  }
  const file = specifier(from, home.path);
  let ofModel = `import ${home.name === "default" ? "model" : `{ ${home.name} as model }`} from ${file};`;
  if (home.isBare) {
    const exports = Object.entries(await importUserModule(home.path));
    const list = (players: readonly unknown[]): string =>
      players.map((player) => `file.${exports.find(([, value]) => value === player)?.[0]}`).join(", ");
    const parts = `problem: file.${home.name}, policies: [${list(model.policies)}], adversaries: [${list(model.adversaries)}]`;
    ofModel = `import { defineModel } from "hindsight-sim";\nimport * as file from ${file};\n\nconst model = defineModel({ ${parts} });`;
  }
  return { problem: "problem", ofModel, ofProblem: `${ofModel}\n\nconst { problem } = model;` };
}
