// The built command is dist/cli/weightdiff.cjs, and finds the rest of the build beside it.

import { fileURLToPath } from "node:url";
import { loadParser, type Parser } from "../parse/index.ts";

function beside(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}

export const SITE_FOLDER: string = beside("../site");

let parser: Promise<Parser> | undefined;

export function loadInstalledParser(): Promise<Parser> {
  parser ??= loadParser({ runtime: beside("./tree-sitter.wasm"), rust: beside("./tree-sitter-rust.wasm") });
  return parser;
}

/** Lets the parser load while git is answering. A failure is reported where the parser is needed. */
export function preloadParser(): void {
  loadInstalledParser().catch(() => {});
}
