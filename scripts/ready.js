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

function isBuilt() {
  if (!existsSync(stamp)) return false;
  const builtAt = statSync(stamp).mtimeMs;
  // Plain strings, as this runs before every command and `join` would take most of its time.
  const isOlder = (folder) =>
    readdirSync(folder, { withFileTypes: true }).every((entry) => {
      const path = `${folder}/${entry.name}`;
      return entry.isDirectory() ? isOlder(path) : statSync(path).mtimeMs <= builtAt;
    });
  return isOlder(join(root, "src"));
}

const forced = process.argv[1] === fileURLToPath(import.meta.url) && process.argv.includes("--build");

if (!isInstalled()) {
  const { spawnSync } = await import("node:child_process");
  const install = "npm ci --include=dev --ignore-scripts --no-audit --no-fund";
  if (spawnSync(install, { cwd: root, stdio: ["ignore", 2, 2], shell: true }).status !== 0) process.exit(1);
}
if (forced || !isBuilt()) {
  await (await import("./build.js")).buildPackage();
  writeFileSync(stamp, "");
}
