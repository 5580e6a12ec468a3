import { chmodSync, copyFileSync, cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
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

// The code cache holds only the functions that have run, so the command compares a made-up change to write it.
const { runnerImport } = await import("vite");
const { module: rehearsal } = await runnerImport(`${ROOT}/src/sources/rehearsal.ts`, { configFile: false });
const scratch = mkdtempSync(join(tmpdir(), "weightdiff-build-"));
for (const [side, { label, files }] of Object.entries(rehearsal.rehearsalSides())) {
  for (const { path, bytes } of files) {
    const target = join(scratch, side, path.slice(label.length));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, bytes);
  }
  cpSync(`${ROOT}/src/parse/samples`, join(scratch, side, "samples"), { recursive: true });
}
run(
  process.execPath,
  [command, "compare", "files", "--old", "old", "--new", "new", "--format", "summary", "--ignore-errors"],
  {
    cwd: scratch,
    stdio: ["ignore", "ignore", 2],
    env: { ...process.env, WEIGHTDIFF_WRITE_CODE_CACHE: "1" },
  },
);
rmSync(scratch, { recursive: true });
