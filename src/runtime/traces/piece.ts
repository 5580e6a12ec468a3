// The part of an item's code that decides its value.

import { isCondition } from "../../parse/rust/cfg.ts";
import { readImplHead } from "../../parse/rust/paths.ts";
import { endOfGenerics, genericsAt } from "../../parse/rust/tokens.ts";
import { headOf, type RustItem, textOf } from "../names/items.ts";

/** An item, with the `impl` or trait that it is a member of. */
export interface Piece {
  readonly item: RustItem;
  readonly parent?: RustItem;
}

export interface PieceCode {
  /** Without the item's keyword and name. For a constant or a plain alias, only what stands after the `=`. */
  readonly code: string;
  /** The type parameters in scope. */
  readonly generics: readonly string[];
  /** The code can stand in the place of the item's name. */
  readonly isInlinable: boolean;
}

export function codeOfPiece({ item, parent }: Piece): PieceCode {
  const text = textOf(item).replace(/;\s*$/, "");
  const outer = parent?.kind === "impl" ? genericsAt(headOf(parent).replace(/^[\s\S]*?\bimpl\s*/, "")) : [];
  if (item.kind === "struct") return { code: valuesOfType(text, item.name), generics: [], isInlinable: false };
  if (item.kind !== "const" && item.kind !== "type" && item.kind !== "fn")
    return { code: text, generics: outer, isInlinable: false };
  const afterName = text.slice(offsetOfName(text, item.name) + item.name.length).trimStart();
  const own = genericsAt(afterName);
  const generics = [...outer, ...own];
  if (item.kind === "fn" || own.length > 0)
    return { code: afterName + argumentsOfImpl(parent), generics, isInlinable: false };
  const equals = afterName.indexOf("=", endOfGenerics(afterName, 0));
  return { code: afterName.slice(equals + 1) + argumentsOfImpl(parent), generics, isInlinable: true };
}

/** Most of a type's definition computes nothing. Its parameters' defaults do, and an enum's numbers or default. */
function valuesOfType(text: string, name: string): string {
  const afterName = text.slice(offsetOfName(text, name) + name.length).trimStart();
  const generics = afterName.slice(0, endOfGenerics(afterName, 0));
  const body = afterName
    .slice(generics.length)
    .replaceAll("#[default]", "default =")
    .replace(/#\[[^\]]*\]/g, "");
  return (
    (generics.includes("=") ? generics : "") + (/\benum\b/.test(text.slice(0, 40)) && body.includes("=") ? body : "")
  );
}

/** The `<Low>` of `impl Trait for Fee<Low>`, which decides whether a member applies. */
function argumentsOfImpl(parent: RustItem | undefined): string {
  const head = parent?.kind === "impl" ? headOf(parent).replace(/\bwhere\b[\s\S]*/, "") : "";
  const open = /\bfor\s+[\w:]+\s*(?=<)/.exec(head);
  return open ? ` for ${head.slice(open.index + open[0].length)}` : "";
}

/** Keywords and attributes before the name may hold it too, as `const` holds `on`. */
function offsetOfName(text: string, name: string): number {
  for (const { index, 0: word } of text.matchAll(/\w+/g)) if (word === name) return index;
  return 0;
}

/** Such as `CENTS`, `Scaled::put` or `configure!`. */
export function nameOfPiece({ item, parent }: Piece): string {
  if (item.kind === "macro" || item.kind === "macro_rules") return `${item.name}!`;
  if (!parent) return item.name;
  return `${parent.kind === "impl" ? readImplHead(headOf(parent)).type : parent.name}::${item.name}`;
}

/** Empty for an `impl` without a trait. */
export function traitNameOf(parent: RustItem): string {
  return parent.kind === "trait" ? parent.name : (readImplHead(headOf(parent)).trait?.at(-1) ?? "");
}

/** The `cfg`s of the item that an unknown feature decides. */
export function conditionsOf({ attributes }: RustItem): string[] {
  return attributes.filter(isCondition);
}
