import { chmodSync } from "node:fs";
import { install, ROOT, run, scriptOf } from "./install.mjs";

install();
// Standard output stays clean for `npm pack`, which prints the file's name there.
for (const mode of ["production", "cli"]) {
  run(process.execPath, [scriptOf("vite"), "build", "--mode", mode, "--logLevel", "warn"], {
    stdio: ["ignore", 2, 2],
    env: { ...process.env, NODE_ENV: "production" },
  });
}
// npm does not always set this itself.
chmodSync(`${ROOT}/dist/cli/weightdiff.js`, 0o755);
