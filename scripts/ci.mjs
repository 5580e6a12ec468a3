// What the Action and the GitLab job run, from a bare copy of this repository. Its arguments are further flags.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./install.mjs";

const command = join(ROOT, "dist/cli/weightdiff.cjs");
if (!existsSync(command)) await import("./build.mjs");
// What a change makes unreadable is an error-level finding, so the gate still fails on it.
const gate = ["--ignore-errors", "--fail-on-default", "error"];
run(process.execPath, [command, "compare", "commits", ...gate, ...process.argv.slice(2)], { cwd: process.cwd() });
