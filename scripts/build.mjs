import { chmodSync, copyFileSync } from "node:fs";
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

const samples = `${ROOT}/src/parse/samples`;
run(
  process.execPath,
  [command, "compare", "files", "--old", samples, "--new", samples, "--format", "summary", "--threshold", "0"],
  {
    stdio: ["ignore", "ignore", 2],
    env: { ...process.env, WEIGHTDIFF_WRITE_CODE_CACHE: "1" },
  },
);
