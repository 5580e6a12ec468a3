// The outline of a file from those of its items. Each runtime has a copy of one XCM weigher with a few changes, so
// most items have been parsed before.

import { isCondition } from "./cfg.ts";
import { decide } from "./conditions.ts";
import type { Outline, Scope } from "./outline.ts";
import { readImplHead } from "./paths.ts";
import { createLineFinder, type Scanned, scan } from "./scan.ts";

/**
 * The lines inside a body count from the item's first, so this will not do for saying where a problem is. Nothing
 * if the file has anything but plain functions, constants and declarations.
 */
export function outlineInPieces(code: string, outlineOf: (item: string) => Outline): Outline | undefined {
  const whole: Outline = { functions: [], constants: [], gaps: [] };
  const lineAt = createLineFinder(code);
  const visit = (item: Scanned, scope: Scope): boolean => {
    const { kind, attributes, start, open, end } = item;
    const isBuilt = decide(attributes);
    if (!isBuilt || /^(use|struct)$/.test(kind) || (open < 0 && /^(mod|fn)$/.test(kind))) return true;
    if (isBuilt !== true || attributes.some(isCondition)) return false;
    if (kind === "trait") return scan(code, item).every((member) => member.kind === "fn" && member.open < 0);
    if (kind === "impl") {
      const { type: owner, trait } = readImplHead(code.slice(start, open));
      return scan(code, item).every((member) =>
        visit(member, { module: "", owner, trait: trait?.at(-1) ?? "", container: "impl" }),
      );
    }
    if (kind !== "fn" && kind !== "const") return false;
    const { functions, constants, gaps } = outlineOf(code.slice(start, end));
    const place = { scope, line: lineAt(start), lastLine: lineAt(end) };
    whole.functions.push(...functions.map((each) => ({ ...each, ...place })));
    whole.constants.push(...constants.map((each) => ({ ...each, ...place })));
    return gaps.length === 0;
  };
  const isPlain =
    !/Weight as |\n[ \t]+use /.test(code) &&
    scan(code).every((item) => visit(item, { module: "", owner: "", trait: "", container: "module" }));
  return isPlain ? whole : undefined;
}
