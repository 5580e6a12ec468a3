// A file's code in pieces that can be held against another version's. Comments, layout, imports and tests are left out.

import { marksTest } from "./cfg.ts";
import { type Import, readImports } from "./paths.ts";
import { codeOf, createLineFinder, type ItemKind, type Scanned, scan, withoutLayout } from "./scan.ts";

export interface CodeUnit {
  readonly kind: ItemKind;
  readonly name: string;
  /** It names or describes something, and computes nothing. */
  readonly isDeclaration: boolean;
  /** The `cfg` attributes on it and around it. */
  readonly conditions: string;
  readonly code: string;
  /** The same without the lines that are read as entries. */
  readonly rest: string;
  readonly line: number;
  readonly lastLine: number;
}

const MOST_NESTING = 50;

/** A formula takes `RocksDbWeight` for FRAME's, so an import that gives that name to anything else is code. */
function importsOwnPrices(use: string): boolean {
  const isFrames = ({ name, path }: Import): boolean =>
    path.at(-1) === name && /^(frame|polkadot_sdk)/.test(path[0] ?? "");
  return (
    use.includes("DbWeight") &&
    readImports(use).some((each) => /^(Rocks|Parity)DbWeight$/.test(each.name) && !isFrames(each))
  );
}

/** `isRead` tells the lines inside an item that are accounted for otherwise, as the entries of a table are. */
export function unitsOf(text: string, isRead?: (line: number) => boolean): CodeUnit[] {
  const code = codeOf(text);
  const lineAt = createLineFinder(code);
  const units: CodeUnit[] = [];
  const visit = (items: readonly Scanned[], around: string, depth: number): void => {
    for (const item of items) {
      const { kind, name, attributes, start, open, end } = item;
      const isImport =
        (kind === "use" && !importsOwnPrices(code.slice(start, end))) ||
        (kind === "mod" && open < 0 && !attributes.some((each) => each.startsWith("path=")));
      if (isImport || attributes.some(marksTest)) continue;
      const conditions = around + attributes.filter((each) => /^(cfg\(|path=)/.test(each)).join();
      const isContainer =
        open >= 0 && depth < MOST_NESTING && (/^(mod|impl|trait)$/.test(kind) || name.endsWith("parameter_types"));
      const isDeclaration = isContainer || kind === "struct" || (kind === "fn" && open < 0);
      const [line, lastLine] = [lineAt(start), lineAt(isContainer ? open : end)];
      const lines = code.slice(start, isContainer ? open : end).split("\n");
      const own = lines.filter((_, index) => index === 0 || index === lines.length - 1 || !isRead?.(line + index));
      units.push({
        kind,
        name,
        isDeclaration,
        conditions,
        code: attributes.join() + withoutLayout(lines.join("\n")),
        rest: own.length < lines.length ? withoutLayout(own.join("\n")) : "",
        line,
        lastLine,
      });
      if (isContainer) visit(scan(code, item), conditions, depth + 1);
    }
  };
  visit(scan(code), "", 0);
  return units;
}
