// What a Cargo.toml says of its crate's dependencies.

import { parse } from "smol-toml";

export interface Dependency {
  /** Relative to the manifest. Absent for a crate from elsewhere. */
  readonly path?: string;
  readonly isInherited: boolean;
}

/** By the name that code uses. */
type Dependencies = ReadonlyMap<string, Dependency>;

export interface Manifest {
  readonly libraryPath?: string;
  readonly dependencies: Dependencies;
  /** Absent unless it is a workspace's root. */
  readonly workspace?: Dependencies;
}

type Table = Readonly<Record<string, unknown>>;

function tableOf(value: unknown): Table {
  return typeof value === "object" && value !== null ? (value as Table) : {};
}

function dependenciesOf(tables: readonly unknown[]): Dependencies {
  const entries = tables.flatMap((table) => Object.entries(tableOf(table)));
  return new Map(
    entries.map(([name, value]) => {
      const { path, workspace } = tableOf(value);
      return [
        name.replaceAll("-", "_"),
        { path: typeof path === "string" ? path : undefined, isInherited: workspace === true },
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
  const { path } = tableOf(root.lib);
  return {
    libraryPath: typeof path === "string" ? path : undefined,
    dependencies: dependenciesOf([root.dependencies, ...targets]),
    workspace: root.workspace ? dependenciesOf([tableOf(root.workspace).dependencies]) : undefined,
  };
}
