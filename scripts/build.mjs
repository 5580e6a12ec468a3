import { chmodSync, copyFileSync } from "node:fs";
import { writeCodeCache } from "./code-cache.mjs";
import { install, ROOT, run, scriptOf } from "./install.mjs";

install();
// Standard output stays clean for `npm pack`, which prints the file's name there.
for (const mode of ["production", "report", "cli"]) {
  run(process.execPath, [scriptOf("vite"), "build", "--mode", mode, "--logLevel", "warn"], {
    stdio: ["ignore", 2, 2],
    env: { ...process.env, NODE_ENV: "production" },
  });
}
const command = `${ROOT}/dist/cli/weightdiff.cjs`;
copyFileSync(`${ROOT}/src/cli/launcher.cjs`, command);
// npm does not always set this itself.
chmodSync(command, 0o755);

await writeCodeCache(command);
