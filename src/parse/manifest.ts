// What a Cargo.toml says of its crate's dependencies.

import { parse } from "smol-toml";

export interface Dependency {
  /** Relative to the manifest. Absent for a crate from elsewhere. */
  readonly path?: string;
  readonly isInherited: boolean;
  /** Its name in the registry, if the manifest renames it. */
  readonly package?: string;
  /** The version, and the git branch, tag or revision, that it asks of a crate from elsewhere. Otherwise empty. */
  readonly requirement: string;
  /** Those that it turns on, as they are written. */
  readonly features?: string;
}

/** By the name that code uses. */
type Dependencies = ReadonlyMap<string, Dependency>;

export interface Manifest {
  readonly name?: string;
  readonly libraryPath?: string;
  readonly dependencies: Dependencies;
  /** Absent unless it is a workspace's root. */
  readonly workspace?: Dependencies;
  /** The crates that `[patch]` replaces. */
  readonly patches: Dependencies;
}

/** These are most of a runtime's manifest, and name no crate that its code can use and the rest does not. */
const UNUSED_TABLES = /^\[(?:features|dev-dependencies|build-dependencies)\]\n(?:(?![ \t]*\[[\w.'"]).*\n?)*/gm;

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
      const { path, workspace, package: renamed, features, version, branch, tag, rev } = tableOf(value);
      return [
        name.replaceAll("-", "_"),
        {
          path: stringOf(path),
          isInherited: workspace === true,
          package: stringOf(renamed),
          requirement: path === undefined ? [value, version, branch, tag, rev].filter(stringOf).join(" ") : "",
          features: features?.toString(),
        },
      ];
    }),
  );
}

/** Nothing if it is not TOML. */
export function readManifest(text: string): Manifest | undefined {
  let root: Table;
  try {
    root = parse(text.replace(UNUSED_TABLES, ""));
  } catch {
    return undefined;
  }
  const targets = Object.values(tableOf(root.target)).map((target) => tableOf(target).dependencies);
  return {
    name: stringOf(tableOf(root.package).name),
    libraryPath: stringOf(tableOf(root.lib).path),
    dependencies: dependenciesOf([root.dependencies, ...targets]),
    patches: dependenciesOf(Object.values(tableOf(root.patch))),
    workspace: root.workspace ? dependenciesOf([tableOf(root.workspace).dependencies]) : undefined,
  };
}

/** An entry that turns a feature on. `owner` is the feature or the dependency whose list has it. */
interface FeatureSwitch {
  readonly owner: string;
  readonly entry: string;
  readonly line: number;
}

/** Those that serve only tests are left out. */
export function featureSwitchesIn(text: string, features: ReadonlySet<string>): FeatureSwitch[] {
  const switches: FeatureSwitch[] = [];
  let [table, key] = ["", ""];
  for (const [index, written] of text.split("\n").entries()) {
    const line = written.replace(/#.*/, "");
    table = /^\[[\w.'"-].*/.exec(line)?.[0].trim() ?? table;
    key = /^\s*"?([\w.-]+)"?\s*=/.exec(line)?.[1] ?? key;
    if (!/features|dependencies/.test(table) || table.includes("dev-dependencies")) continue;
    for (const [, entry = ""] of line.replace(/^[^=[]*=/, "").matchAll(/["']([^"']*)["']/g))
      if (features.has(entry.split("/").at(-1) ?? ""))
        switches.push({ owner: `${table} ${key}`, entry, line: index + 1 });
  }
  return switches;
}
