// Makes a checkout runnable: installs the dependencies if any is missing, and compiles if dist/ is stale.
// It uses Node alone, because it runs before anything is installed. Its output goes to stderr.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const stamp = join(root, "dist", ".built");

function execute(command, args, shell = false) {
  const { status } = spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
}

function isInstalled() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  return names.every((name) => existsSync(join(root, "node_modules", name, "package.json")));
}

function isBuilt() {
  if (!existsSync(stamp)) return false;
  const builtAt = statSync(stamp).mtimeMs;
  const sources = readdirSync(join(root, "src"), { recursive: true });
  return sources.every((file) => statSync(join(root, "src", file)).mtimeMs <= builtAt);
}

const forced = process.argv[1] === fileURLToPath(import.meta.url) && process.argv.includes("--build");

if (!isInstalled()) execute("npm ci --include=dev --ignore-scripts --no-audit --no-fund", [], true);
if (forced || !isBuilt()) {
  rmSync(join(root, "dist"), { recursive: true, force: true });
  execute(process.execPath, [join(root, "node_modules", "typescript", "bin", "tsc")]);
  writeFileSync(stamp, "");
}
