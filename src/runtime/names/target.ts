// What a path can name, and the declarations that lead there.

import type { Import, Path } from "../../parse/rust/paths.ts";
import type { Module, RustItem } from "./items.ts";
import type { Gap } from "./modules.ts";

/** An item, or one name of a `use` item, as its module declares it. */
export interface Declaration {
  readonly item: RustItem;
  readonly imported?: Import;
  readonly isPublic: boolean;
}

type Meaning =
  | { readonly kind: "module"; readonly module: Module }
  /** `rest` is what the path goes on to name inside the item, such as `get`. */
  | { readonly kind: "item"; readonly item: RustItem; readonly rest: Path }
  /** `rest` names something in a weight file. Weight files are many, so only `open` reads them. */
  | { readonly kind: "weights"; readonly module: Module; readonly rest: Path }
  /** Something from outside the repository. `origins` are the crates that it may come from. */
  | { readonly kind: "outside"; readonly path: Path; readonly origins: readonly string[] }
  /** `isBeyondReach`: the answer lies in source that is not followed, so `via` does not show when it changes. */
  | { readonly kind: "unknown"; readonly reason: string; readonly isBeyondReach?: boolean };

/** `via` lists the declarations that were followed to get there. */
export type Target = Meaning & { readonly via: readonly Declaration[] };

export const DIRECT: readonly Declaration[] = [];

export function fileOf(target: Target): string | undefined {
  if (target.kind === "item") return target.item.module.file;
  return "module" in target ? target.module.file : undefined;
}

export function moduleTarget(module: Module): Target {
  return { kind: "module", module, via: DIRECT };
}

export function unknownTarget(reason: string): Target {
  return { kind: "unknown", reason, via: DIRECT };
}

export function differsByCrate(name: string, { file }: Module): Target {
  return unknownTarget(`several crates link to \`${file}\`, and \`${name}\` is not the same in all`);
}

export function gapTarget({ reason, isAbsent }: Gap): Target {
  return { kind: "unknown", reason, isBeyondReach: !isAbsent, via: DIRECT };
}

/** Spelt out for each kind: a copy by `...` gets a new shape in V8, which slows all the code that reads targets. */
export function withVia(target: Target, via: readonly Declaration[]): Target {
  switch (target.kind) {
    case "module":
      return { kind: "module", module: target.module, via };
    case "item":
      return { kind: "item", item: target.item, rest: target.rest, via };
    case "weights":
      return { kind: "weights", module: target.module, rest: target.rest, via };
    case "outside":
      return { kind: "outside", path: target.path, origins: target.origins, via };
    case "unknown":
      return { kind: "unknown", reason: target.reason, isBeyondReach: target.isBeyondReach, via };
  }
}

export function isSameMeaning(a: Target, b: Target): boolean {
  if (a.kind === "module") return b.kind === "module" && a.module === b.module;
  if (a.kind === "item") return b.kind === "item" && a.item === b.item && `${a.rest}` === `${b.rest}`;
  if (a.kind === "weights") return b.kind === "weights" && a.module === b.module && `${a.rest}` === `${b.rest}`;
  if (a.kind === "outside") return b.kind === "outside" && `${a.path} ${a.origins}` === `${b.path} ${b.origins}`;
  return b.kind === "unknown" && a.reason === b.reason;
}

/** A name that was not found comes from outside the repository, unless it may be in a part that could not be read. */
export function notInRepository(name: string, opaqueGlobs: readonly Target[], origins: readonly string[]): Target {
  const unknowns = opaqueGlobs.filter((glob) => glob.kind === "unknown");
  const unknown = unknowns.find(({ isBeyondReach }) => isBeyondReach) ?? unknowns[0];
  if (unknown) return unknown;
  const globbed = opaqueGlobs.flatMap((glob) => (glob.kind === "outside" ? glob.origins : []));
  return {
    kind: "outside",
    path: [name],
    origins: [...new Set([...origins, ...globbed])],
    via: opaqueGlobs.flatMap(({ via }) => via),
  };
}
