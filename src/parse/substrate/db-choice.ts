// Reads `type DbWeight = …` out of a runtime's source. That is thousands of lines of macros, so it is searched as text.

import { bareCode } from "../rust/text.ts";

export interface DbChoice {
  readonly name: string;
  /** Where the name comes from: the runtime's crate, its crate of constants, FRAME, or some other crate. */
  readonly origin: "runtime" | "constants" | "frame" | "other";
}

const FRAME_CRATES = /^(frame_support|frame|polkadot_sdk|polkadot_sdk_frame)$/;

export function readDbChoice(text: string): DbChoice[] {
  const code = bareCode(text);
  const all = [...code.matchAll(/\btype\s+DbWeight\s*=([^;]{1,300});/g)].map(({ 1: written = "", index }) => ({
    path: written.replace(/\s/g, "").replace(/^::/, "").split("::"),
    isRuntime: /^impl[^{]*\bfor\s+Runtime\b/.test(code.slice(code.lastIndexOf("impl ", index), index)),
  }));
  // Others are the mocks of tests.
  const chosen = all.some(({ isRuntime }) => isRuntime) ? all.filter(({ isRuntime }) => isRuntime) : all;
  return chosen.map(({ path }) => choiceOf(path, code));
}

function choiceOf(path: readonly string[], code: string): DbChoice {
  const [first = ""] = path;
  const imported = /^\w+$/.test(first) ? findImport(first, code) : undefined;
  const name = (path.length === 1 && imported?.name) || (path.at(-1) ?? "");
  // Without an import the name comes from a glob or a macro, such as the relay chains' `impl_runtime_weights!`.
  const fromGlob = /\buse\s+frame_support::[^;]{0,2000}\bconstants::\*/.test(code) ? "frame_support" : "crate";
  const root = imported?.root ?? (path.length > 1 ? first : fromGlob);
  if (FRAME_CRATES.test(root)) return { name, origin: "frame" };
  const isOwn = /^(crate|self|super|weights)$/.test(root) || code.includes(`mod ${root};`);
  return { name, origin: isOwn ? "runtime" : root.endsWith("_constants") ? "constants" : "other" };
}

/** The crate or module that `name` is imported from, and its name there. */
function findImport(name: string, code: string): { root: string; name: string } | undefined {
  const leaf = new RegExp(`\\b(?:(\\w+)\\s+as\\s+)?${name}\\s*[,;}]`);
  for (const [statement, root = ""] of code.matchAll(/\buse\s+(?:::)?(\w+)[^;]*;/g)) {
    const match = leaf.exec(statement);
    if (match) return { root, name: match[1] ?? name };
  }
  return undefined;
}
