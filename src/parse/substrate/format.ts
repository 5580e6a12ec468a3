// Substrate weight files: Rust written by the benchmark CLI since 2020, and what people add by hand.
// Lost in reading: which database weight a function names, standard errors, and per-item proof sizes.

import {
  type FileFault,
  type Remainder,
  skippedFile,
  unreadableFile,
  type WeightFile,
} from "../../model/weight-file.ts";
import type { Reader } from "../reader.ts";
import { cutShort, findConflict, isDamage } from "../rust/damage.ts";
import type { WithTree } from "../rust/grammar.ts";
import type { Gap, Outline } from "../rust/outline.ts";
import { readPlainOutline } from "../rust/recovery.ts";
import { bareCode } from "../rust/text.ts";
import { readHeader } from "./comments.ts";
import { readDefinitions } from "./definitions.ts";
import { namesOfFile } from "./file-names.ts";
import type { OtherFiles } from "./run.ts";
import { ShortCut } from "./short-cut.ts";

const MENTIONS_WEIGHTS = /->\s*[\w:]*Weight\b|WeightInfo|:\s*(RuntimeDb)?Weight\s*=/;
const WEIGHS_XCM = /\bXcmWeightInfo\s*<[^{;]{0,200}\bfor\b/;
const NONE: readonly never[] = [];

// Hand-written weights have no mark, so the reader decides.
export const SUBSTRATE: Reader = { recognises: () => true, create: createSubstrateReader };

function createSubstrateReader(withTree: WithTree): (text: string, name: string) => WeightFile {
  const shortCut = new ShortCut(withTree);
  return (text, name) => {
    const header = readHeader(text);
    // An instruction's charge is made of other files' benchmarks.
    const needsContext =
      !header && text.includes("XcmWeightInfo") && WEIGHS_XCM.test(text) ? "instructions" : undefined;
    if (name === "mod.rs" && !header) return skip("a mod.rs without a generator header", text, { needsContext });
    if (needsContext) return skip("it weighs XCM instructions", text, { needsContext });
    const read = shortCut.read(text);
    if (!read?.functions.length) return readOutline(text, readPlainOutline(text, withTree));
    const { functions, fallbacks, frame } = read;
    return {
      status: "parsed",
      format: "substrate",
      text,
      header,
      functions,
      fallbacks,
      frame,
      broken: NONE,
      faults: NONE,
      unevaluated: NONE,
      otherNames: NONE,
      mayHideWeights: false,
    };
  };
}

/** Damage may be why no formula was found. */
function skip(reason: string, text: string, rest: Remainder): WeightFile {
  const damage = findConflict(text) ?? (/\bfn\b/.test(text) ? cutShort(text) : undefined);
  if (damage) return unreadableFile(damage.message, damage.line);
  const otherNames = [...text.matchAll(/^[^/\n]*?\b(?:fn|const)\s+(\w+)/gm)].map(([, name = ""]) => name);
  return skippedFile(reason, { text, otherNames, ...rest });
}

/** Without `otherFiles`, a name that the file does not define is a problem, and the result has `needsContext`. */
export function readOutline(text: string, outline: Outline, otherFiles?: OtherFiles): WeightFile {
  const header = readHeader(text);
  const names = namesOfFile(text, outline, otherFiles);
  const { isFormula, lacksNames, ...read } = readDefinitions(outline, names, header !== undefined, otherFiles);
  const faults = [...outline.gaps, ...damageBesideRows(outline, read.broken)].flatMap(({ line, reason, isUnlikely }) =>
    isUnlikely ? [] : { line, message: reason, isDamage: isDamage(reason) },
  );
  const mayHideWeights = outline.gaps.length > 0;
  const needsContext = lacksNames && !otherFiles ? "names" : undefined;
  if (isFormula || (faults.length > 0 && (header || MENTIONS_WEIGHTS.test(text)))) {
    const rowNames = new Set([...read.functions, ...read.broken].map(({ name }) => name));
    const otherNames = [...outline.functions, ...outline.constants].flatMap(({ name }) =>
      rowNames.has(name) ? [] : name,
    );
    return {
      status: "parsed",
      format: "substrate",
      text,
      header,
      ...read,
      faults,
      otherNames,
      mayHideWeights,
      needsContext,
    };
  }
  const code = bareCode(text).trim();
  if (header && !/\b(impl|mod|trait|fn|const|static)\b/.test(code))
    return unreadableFile(
      "the file is cut short: it has the generator's header, and no weights after it",
      names.lines.length,
    );
  if (code === "") return skippedFile("it has no code, and may be cut short", { text, isBlank: true });
  const isCutShort = header !== undefined && !/^[ \t]*impl\b/m.test(text);
  const reason = text.includes("cfg(test)") ? "no weight formulas outside its tests" : "no weight formulas";
  return skip(reason, text, { mayHideWeights: mayHideWeights || isCutShort });
}

/** A fallback or a helper has no row to show its syntax error, yet the file does not compile. */
function damageBesideRows({ functions }: Outline, broken: readonly FileFault[]): Gap[] {
  return functions.flatMap(({ body }) =>
    body.kind === "unsupported" && isDamage(body.reason) && !broken.some(({ line }) => line === body.line) ? body : [],
  );
}
