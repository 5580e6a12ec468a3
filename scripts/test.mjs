import "./build.mjs";
import { install, run, scriptOf } from "./install.mjs";

install("e2e/test-forge");
run(process.execPath, [scriptOf("@biomejs/biome", "biome"), "check", "--error-on-warnings"]);
run(process.execPath, [scriptOf("knip"), "--no-progress"]);
run(process.execPath, [scriptOf("typescript", "tsc")]);
run(process.execPath, [scriptOf("vitest"), "run"]);

// Imported late: it needs what was installed above.
const { ensureChromium } = await import("./chromium.mjs");
run(process.execPath, [scriptOf("@playwright/test", "playwright"), "test"], {
  env: { ...process.env, CHROMIUM_PATH: ensureChromium() },
});
