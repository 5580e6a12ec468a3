import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";
import { run, scriptOf } from "./install.mjs";

// The shell opens no browser window for each test, which spares a quarter of their time.
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

const DISABLED_FEATURES = [
  // A full Chromium loads two pages of its own for each window's address bar, which doubles the cost of a test.
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  // The flag replaces Playwright's own list, so these repeat the part of it that bears on how pages load.
  "AvoidCorsURLLoaderRestartOnRedirect",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "HttpsFirstBalancedModeAutoEnable",
  "HttpsUpgrades",
  "OptimizationHints",
  "PaintHolding",
  "ThirdPartyStoragePartitioning",
  "Translate",
];

export const CHROMIUM_ARGS = [`--disable-features=${DISABLED_FEATURES}`];

function findChromium() {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const starts = (path) => process.platform === "win32" || spawnSync(path, ["--version"]).status === 0;
  return [process.env.CHROMIUM_PATH, chromium.executablePath(), ...onPath].find(
    (path) => path && existsSync(path) && starts(path),
  );
}

/** The path of a Chromium: one that is there, else Playwright's download, else Debian's package. */
export function ensureChromium() {
  if (!findChromium()) {
    spawnSync(process.execPath, [scriptOf("@playwright/test", "playwright"), "install", "--no-shell", "chromium"], {
      stdio: "inherit",
      timeout: 300_000,
    });
  }
  if (!findChromium() && process.getuid?.() === 0) {
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    run("apt-get", ["update", "-qq"], { env });
    run("apt-get", ["install", "-y", "-qq", "chromium-headless-shell"], { env });
  }
  const path = findChromium();
  if (!path) throw new Error("No Chromium was found or could be installed. Install one, or set CHROMIUM_PATH.");
  return path;
}
