import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

function installed(variable, names) {
  const path =
    process.env[variable] ??
    names
      .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
      .find(existsSync);
  if (!path) throw new Error(`these tests need ${names[0]}: put it on the PATH, or name it in ${variable}`);
  return path;
}

/** How to launch each browser. */
export const chromiumOptions = () => ({
  executablePath: installed("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
  args: [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ],
});

export const firefoxOptions = () => ({
  browser: "firefox",
  executablePath: installed("FIREFOX", ["firefox-esr", "firefox"]),
});
