// A runtime's own source as small pieces that define a name and use others. It tells how far an edit can spread.

import { readImplHead } from "../../parse/rust/paths.ts";
import { type Configuration, isFrameSystem } from "../charges/configurations.ts";
import { headOf, membersOf, type RustItem, textOf } from "../names/items.ts";
import { isFrameMacro } from "../names/macro-expander.ts";
import type { SourceCache } from "../names/source-cache.ts";
import type { RuntimePallets } from "./runtime-pallets.ts";

export interface Definition {
  /** The names by which other code can use it. A glob import has `*`. */
  readonly names: readonly string[];
  readonly code: string;
  /** Set for a pallet's setting, or for its entry in the list of pallets. */
  readonly configuration?: Configuration;
}

/** Of frame-system's settings, a weight can be made of these. Its `Version` changes with every release. */
const SYSTEM_SETTING = /Weight|Length|Max|Count/;
const DECLARED = /(?<=\b(?:type|const|struct|for)\s+)[A-Z]\w*/g;

/** Works only within `Project.retryUntilLoaded`. */
export function definitionsIn(pallets: RuntimePallets, cache: SourceCache): Definition[] {
  const { items, configurations } = pallets.code;
  const impls = new Set(configurations.map(({ impl }) => impl));
  const others = items.filter((item) => !item.isOffChain && !impls.has(item));
  return [
    ...others.flatMap((item) => definitionsOf(item, cache)),
    ...configurations.flatMap((configuration) => settingsOf(configuration, pallets)),
  ];
}

function definitionsOf(item: RustItem, cache: SourceCache): Definition[] {
  const code = item.attributes.join() + textOf(item);
  switch (item.kind) {
    case "use":
      return cache
        .imports(textOf(item))
        .map(({ name, path }) => ({ names: [name], code: `${item.attributes} ${path}` }));
    case "impl":
      return [{ names: [readImplHead(headOf(item)).type], code }];
    case "macro":
      return isFrameMacro(item) || /Api\b/.test(code) ? [] : [{ names: code.match(DECLARED) ?? [], code }];
    case "mod":
    case "macro_rules":
      return [];
    default:
      return [{ names: [item.name], code }];
  }
}

function settingsOf(configuration: Configuration, pallets: RuntimePallets): Definition[] {
  const { pallet, impl, settings } = configuration;
  const constants = /\bconst\b/.test(textOf(impl)) ? membersOf(impl).filter(({ kind }) => kind === "const") : [];
  const isSystem = isFrameSystem(configuration);
  const own = [...settings, ...constants]
    .filter(({ name }) => !isSystem || SYSTEM_SETTING.test(name))
    .map((item) => ({ names: [], code: `${pallet} ${item.attributes} ${textOf(item)}`, configuration }));
  // A pallet from outside has no code here through which one pallet's weights could reach another.
  if (pallets.crateOf(configuration) === undefined) return own;
  const { name, hasCalls } = pallets.entryOf(configuration) ?? {};
  return [...own, { names: name ? [name] : [], code: `${pallet} ${hasCalls}`, configuration }];
}
