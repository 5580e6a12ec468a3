import { Language, type Node, Parser } from "web-tree-sitter";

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
    const tree = parser.parse(text);
    if (!tree) throw new Error("tree-sitter returned no tree");
    try {
      return read(tree.rootNode);
    } finally {
      tree.delete();
    }
  };
}
