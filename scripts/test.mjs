import { spawn } from "node:child_process";
import { once } from "node:events";
import { install, ROOT, run, scriptOf } from "./install.mjs";

install();
install("e2e/test-forge");

// The unit tests need no build, so they run beside the build and the checks, which seldom keep two cores busy.
const unitTests = spawn(process.execPath, [scriptOf("vitest"), "run"], { cwd: ROOT, stdio: "inherit" });
const unitTestsEnded = once(unitTests, "exit");
process.on("exit", () => unitTests.kill());

await import("./build.mjs");
run(process.execPath, [scriptOf("@biomejs/biome", "biome"), "check", "--error-on-warnings"]);
run(process.execPath, [scriptOf("knip"), "--no-progress"]);
run(process.execPath, [scriptOf("typescript", "tsc")]);
const [status] = await unitTestsEnded;
if (status !== 0) process.exit(status ?? 1);

// Imported late: it needs what was installed above.
const { ensureChromium } = await import("./chromium.mjs");
run(process.execPath, [scriptOf("@playwright/test", "playwright"), "test"], {
  env: { ...process.env, CHROMIUM_PATH: ensureChromium() },
});
