import { Language, type Node, Parser } from "web-tree-sitter";

import { UserError } from "../../model/errors.ts";

/** Recovery from syntax errors can take quadratic time. */
const PATIENCE = { milliseconds: 3_000, perCharacter: 0.002 };

/** Paths or URLs of the two WebAssembly files; the page and the command line keep them in different places. */
export interface GrammarFiles {
  readonly runtime: string;
  readonly rust: string;
}

/** Parses `text` and hands the root to `read`. Nodes die when `read` returns. */
export type WithTree = <T>(text: string, read: (root: Node) => T) => T;

export async function loadGrammar(files: GrammarFiles): Promise<WithTree> {
  await Parser.init({ locateFile: (): string => files.runtime });
  const parser = new Parser();
  parser.setLanguage(await Language.load(files.rust));
  return (text, read) => {
    const deadline = performance.now() + PATIENCE.milliseconds + PATIENCE.perCharacter * text.length;
    const tree = parser.parse(text, null, { progressCallback: () => performance.now() > deadline });
    if (!tree) {
      parser.reset();
      throw new UserError("the file takes too long to parse; it is probably not Rust");
    }
    try {
      return read(tree.rootNode);
    } finally {
      tree.delete();
    }
  };
}
