import { pathToFileURL } from "node:url";
import "./build.mjs";
import { ROOT } from "./install.mjs";

// npm runs scripts from the package's folder, but a path is meant from where the user stands.
process.chdir(process.env.INIT_CWD ?? ROOT);
process.argv.splice(2, 0, "serve");
await import(pathToFileURL(`${ROOT}/dist/cli/weightdiff.cjs`).href);
