// What a Cargo.toml says of its crate's dependencies.

import { parse } from "smol-toml";

export interface Dependency {
  /** Relative to the manifest. Absent for a crate from elsewhere. */
  readonly path?: string;
  readonly isInherited: boolean;
  /** Its name in the registry, if the manifest renames it. */
  readonly package?: string;
}

/** By the name that code uses. */
type Dependencies = ReadonlyMap<string, Dependency>;

export interface Manifest {
  readonly name?: string;
  readonly libraryPath?: string;
  readonly dependencies: Dependencies;
  /** Absent unless it is a workspace's root. */
  readonly workspace?: Dependencies;
}

type Table = Readonly<Record<string, unknown>>;

function tableOf(value: unknown): Table {
  return typeof value === "object" && value !== null ? (value as Table) : {};
}

function stringOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

function dependenciesOf(tables: readonly unknown[]): Dependencies {
  const entries = tables.flatMap((table) => Object.entries(tableOf(table)));
  return new Map(
    entries.map(([name, value]) => {
      const { path, workspace, package: renamed } = tableOf(value);
      return [
        name.replaceAll("-", "_"),
        { path: stringOf(path), isInherited: workspace === true, package: stringOf(renamed) },
      ];
    }),
  );
}

/** Nothing if it is not TOML. */
export function readManifest(text: string): Manifest | undefined {
  let root: Table;
  try {
    // The features are most of a runtime's manifest, and name no crate that the rest does not.
    root = parse(text.replace(/^\[features\]\n(?:(?!\[[\w.'"]).*\n?)*/m, ""));
  } catch {
    return undefined;
  }
  const targets = Object.values(tableOf(root.target)).map((target) => tableOf(target).dependencies);
  return {
    name: stringOf(tableOf(root.package).name),
    libraryPath: stringOf(tableOf(root.lib).path),
    dependencies: dependenciesOf([root.dependencies, ...targets]),
    workspace: root.workspace ? dependenciesOf([tableOf(root.workspace).dependencies]) : undefined,
  };
}

/** The entries under `[features]` that turn `feature` on. `owner` is the feature whose list has the entry. */
export function featureSwitchesIn(text: string, feature: string): { owner: string; entry: string; line: number }[] {
  const switches = [];
  let isInFeatures = false;
  let owner = "";
  for (const [index, written] of text.split("\n").entries()) {
    const line = written.replace(/#.*/, "");
    if (/^\[[\w.'"-]/.test(line)) isInFeatures = line.startsWith("[features]");
    if (!isInFeatures) continue;
    owner = /^\s*"?([\w-]+)"?\s*=/.exec(line)?.[1] ?? owner;
    for (const [, entry = ""] of line.replace(/^[^=[]*=/, "").matchAll(/["']([^"']*)["']/g))
      if (entry.split("/").at(-1) === feature) switches.push({ owner, entry, line: index + 1 });
  }
  return switches;
}
