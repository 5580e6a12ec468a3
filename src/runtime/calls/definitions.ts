// A runtime's own source as small pieces that define names and use others. They tell how far an edit can spread.

import { readImplHead } from "../../parse/rust/paths.ts";
import { type Configuration, isFrameSystem } from "../charges/configurations.ts";
import { headOf, membersOf, type RustItem, textOf } from "../names/items.ts";
import { isFrameMacro } from "../names/macro-expander.ts";
import type { SourceCache } from "../names/source-cache.ts";
import type { RuntimeCode } from "../runtimes.ts";

export interface Definition {
  readonly item: RustItem;
  readonly code: string;
  /** Set for a pallet's setting. */
  readonly configuration?: Configuration;
  /** Set for one name of a `use`. A glob has `*`. */
  readonly imported?: string;
}

/** Of frame-system's settings, a weight can be made of these. Its `Version` changes with every release. */
const SYSTEM_SETTING = /Weight|Length|Max|Count/;
const DECLARED = /(?<=\b(?:type|const|struct|for)\s+)[A-Z]\w*/g;

/** Those of the items that `isWanted` holds for. */
export function definitionsIn(
  { items, configurations }: RuntimeCode,
  cache: SourceCache,
  isWanted: (item: RustItem) => boolean = () => true,
): Definition[] {
  const impls = new Set(configurations.map(({ impl }) => impl));
  const definitions: Definition[] = [];
  for (const item of items) {
    if (item.isOffChain || item.kind === "mod" || item.kind === "macro_rules" || impls.has(item) || !isWanted(item))
      continue;
    const code = textOf(item);
    if (item.kind === "use")
      for (const { name, path } of cache.imports(code)) definitions.push({ item, code: path.join(), imported: name });
    // The runtime's APIs name nearly everything, and define none of it.
    else if (item.kind !== "macro" || !(isFrameMacro(item) || /Api\b/.test(code))) definitions.push({ item, code });
  }
  for (const configuration of configurations)
    for (const item of settingsOf(configuration))
      if (isWanted(item) || isWanted(configuration.impl)) definitions.push({ item, code: textOf(item), configuration });
  return definitions;
}

/** The names by which other code can use it. */
export function namesOf({ item, code, imported, configuration }: Definition): string[] {
  if (configuration) return [];
  if (item.kind === "impl") return [readImplHead(headOf(item)).type];
  return item.kind === "macro" ? (code.match(DECLARED) ?? []) : [imported ?? item.name];
}

/** Equal for a definition that both sides have. */
export function keyOfDefinition({ item, code, imported, configuration }: Definition): string {
  return [configuration?.pallet, imported, item.attributes, code].join(" ");
}

function settingsOf(configuration: Configuration): RustItem[] {
  const { impl, settings } = configuration;
  if (isFrameSystem(configuration)) return settings.filter(({ name }) => SYSTEM_SETTING.test(name));
  const constants = /\bconst\b/.test(textOf(impl)) ? membersOf(impl).filter(({ kind }) => kind === "const") : [];
  return [...settings, ...constants];
}
