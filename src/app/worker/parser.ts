import rust from "tree-sitter-wasms/out/tree-sitter-rust.wasm?url";
import runtime from "web-tree-sitter/tree-sitter.wasm?url";
import { loadParser, type Parser } from "../../parse/index.ts";

let parser: Promise<Parser> | undefined;

/** This worker's own. After a failure, the next call tries again. */
export function loadedParser(): Promise<Parser> {
  parser ??= loadParser({ runtime, rust }).catch((error: unknown) => {
    parser = undefined;
    throw error;
  });
  return parser;
}
