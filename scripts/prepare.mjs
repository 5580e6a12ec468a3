// Runs for `npm install`, `npm pack` and an install from a git URL.

import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import "./build.mjs";
import { ROOT } from "./install.mjs";

// For `npm install --global GIT_URL`, npm prepares a temporary clone with an inner install that is global
// too. That leaves a link to the clone where the package belongs, and the package is deleted with the
// clone. Once the inner install is over, the link is swapped for the empty folder that npm expects.
const { npm_config_global: isGlobal, npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInner } = process.env;
if (isGlobal === "true" && prefix && !isInner && basename(ROOT).startsWith("git-clone")) {
  const target = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "weightdiff");
  if (existsSync(target) && lstatSync(target).isSymbolicLink() && realpathSync(target) === realpathSync(ROOT)) {
    unlinkSync(target);
    mkdirSync(target);
  }
}
