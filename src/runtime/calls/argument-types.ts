// What the types of a call's arguments say of their sizes.

import { closeOf } from "../../parse/rust/scan.ts";
import { afterName, readTypedNames, splitList, withoutAttributes } from "../../parse/rust/types.ts";
import type { ArgumentType } from "../../parse/substrate/call-arguments.ts";
import { asConstant, ITEM } from "../../parse/substrate/values.ts";
import { attempt, Unevaluable } from "../../parse/unevaluable.ts";
import { textOf } from "../names/items.ts";
import { bindGenerics, type Found, type WrittenType } from "../names/types.ts";
import type { Values } from "../names/values.ts";

const BOUNDED = /^(Weak)?Bounded/;

/** Its methods read files, so they work only within `Project.retryUntilLoaded`. */
export function argumentTypeOf(written: () => WrittenType | undefined, values: Values): ArgumentType {
  const follow = (type = written()): Found | undefined => {
    const found = type && attempt(() => values.types.open(values.types.followType(type)));
    if (found instanceof Unevaluable) return undefined;
    return found && nameOf(found) === "Box" && found.args[0] ? follow(found.args[0]) : found;
  };
  return {
    bound: () => boundOf(follow(), values),
    part: (label) => argumentTypeOf(() => partOf(follow(), label), values),
  };
}

/** Empty for a type of the repository's own. */
function nameOf(found: Found): string {
  return found.kind === "outside" ? (found.rest.at(-1) ?? "") : "";
}

function boundOf(found: Found | undefined, values: Values): bigint | undefined {
  const name = found ? nameOf(found) : "";
  if (name === "Option") return 1n;
  const last = found?.args.at(-1);
  if (!found || !last) return undefined;
  if (BOUNDED.test(name)) return asConstant(values.get(last));
  const isArray = name === "[]" && found.args.length === 2;
  return isArray ? asConstant(values.get({ ...last, text: `ConstU32<{${last.text} as u32}>` })) : undefined;
}

function partOf(found: Found | undefined, label: string): WrittenType | undefined {
  if (!found) return undefined;
  const [first, second] = found.args;
  if (found.kind === "tuple") return found.args[Number(label)];
  if (found.kind !== "item") {
    if (label !== ITEM && label !== "Some") return undefined;
    const isMap = nameOf(found).endsWith("Map") && first && second;
    return isMap ? { ...first, text: `(${first.text}, ${second.text})` } : first;
  }
  const { item, args, instance } = found;
  if (item.kind !== "struct") return undefined;
  const code = textOf(item);
  const { generics, rest } = afterName(code, item.name);
  const isEnum = /^[^{(]*\benum\b/.test(code);
  const body = bodyOf(rest);
  const [only, another] = new Set(isEnum ? typesInVariants(body, label) : typesInFields(body, label));
  const scope = { module: item.module, generics: bindGenerics(generics, args), bounds: code, instance };
  return only && !another ? { text: only, scope } : undefined;
}

/** What stands in the `{…}` or the `(…)` of a struct, an enum or a variant. */
function bodyOf(code: string): string {
  const open = code.startsWith("(") ? 0 : code.indexOf("{");
  return open < 0 ? "" : code.slice(open + 1, closeOf(code, open) - 1);
}

function typesInFields(body: string, label: string): string[] {
  if (/^\d+$/.test(label))
    return splitList(body)
      .map(withoutAttributes)
      .slice(Number(label), Number(label) + 1);
  return readTypedNames(body).flatMap(({ name, type }) => (name === label ? type : []));
}

/** `label` is a variant, which stands for its first field, or a field of any variant. */
function typesInVariants(body: string, label: string): string[] {
  return splitList(body).flatMap((entry) => {
    const [, name, fields = ""] = /^(\w+)\s*([\s\S]*)$/.exec(withoutAttributes(entry)) ?? [];
    return typesInFields(bodyOf(fields), name === label ? "0" : label);
  });
}
