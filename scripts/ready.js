// Makes a checkout runnable: installs the dependencies if any is missing, and compiles if dist/ is stale.
// It uses Node alone, because it runs before anything is installed. Its output goes to stderr.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const stamp = join(root, "dist", ".built");

function isInstalled() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  return names.every((name) => existsSync(join(root, "node_modules", name, "package.json")));
}

/** The stamp lists the sources with their folders, whose times tell of a file that has come or gone. */
function isBuilt() {
  if (!existsSync(stamp)) return false;
  const builtAt = statSync(stamp).mtimeMs;
  const sources = readFileSync(stamp, "utf8").split("\n");
  // Plain strings, as this runs before every command and `join` would take most of its time.
  const isOlder = (path) => statSync(`${root}src/${path}`, { throwIfNoEntry: false })?.mtimeMs <= builtAt;
  return sources.length > 1 && sources.every(isOlder);
}

const forced = process.argv[1] === fileURLToPath(import.meta.url) && process.argv.includes("--build");

if (!isInstalled()) {
  const { spawnSync } = await import("node:child_process");
  const install = "npm ci --include=dev --ignore-scripts --no-audit --no-fund";
  if (spawnSync(install, { cwd: root, stdio: ["ignore", 2, 2], shell: true }).status !== 0) process.exit(1);
}
if (forced || !isBuilt()) {
  await (await import("./build.js")).buildPackage();
  writeFileSync(stamp, [".", ...readdirSync(join(root, "src"), { recursive: true })].join("\n"));
}
