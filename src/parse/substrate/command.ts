// The command that a generated file quotes in its header: a word to a line, or all on one.
// It is read on demand, as no number depends on it.

import type { BenchmarkCommand, BuildProfile } from "../../model/header.ts";
import { headOf } from "./comments.ts";

const COMMAND = /Executed Command:((?:.*\n[ \t]*\/\/)*.*)/;
const PROFILE_FOLDER = /(?:^|\/)(production|release|debug)\/(?:wbuild\/|[^/]+$)/;
const GENERAL_TOOL = /^(cargo|.*omni-.*)$/;

export function readCommand(text: string): BenchmarkCommand {
  const head = headOf(text);
  const words: string[] = (COMMAND.exec(head)?.[1] ?? "").replace(/^[ \t]*\/\/+!?/gm, "").match(/[^\s="'`\\]+/g) ?? [];
  const option = (name: string): string | undefined =>
    words.includes(name) ? words[words.indexOf(name) + 1] : undefined;
  const [program, runtime] = [words[0], option("--runtime")];
  const [ofProgram, ofRuntime] = [program === "cargo" ? cargoProfile(words) : profileOf(program), profileOf(runtime)];
  const node = fileName(program);
  return {
    node: node && GENERAL_TOOL.test(node) ? undefined : node,
    // The runtime is what is timed, but a debug node is slow in every call that the runtime makes to it.
    profile: ofProgram === "debug" ? ofProgram : (ofRuntime ?? ofProgram),
    chain: fileName(runtime ?? option("--chain") ?? /CHAIN:[\s/!]{1,20}`?Some\("([^"\n]+)"/.exec(head)?.[1]),
  };
}

/** The command has the flag, and no comment of the file lists any storage. Some templates list it all the same. */
export function ranWithoutStorageInfo(text: string): boolean {
  return !text.includes("Storage:") && COMMAND.exec(headOf(text))?.[1]?.includes("--no-storage-info") === true;
}

function fileName(path: string | undefined): string | undefined {
  return path?.split("/").at(-1);
}

function profileOf(path = ""): BuildProfile | undefined {
  return PROFILE_FOLDER.exec(path)?.[1] as BuildProfile | undefined;
}

function cargoProfile(words: readonly string[]): BuildProfile | undefined {
  if (words.includes("--release")) return "release";
  return words.includes("--profile") ? profileOf(`${words[words.indexOf("--profile") + 1]}/node`) : undefined;
}
