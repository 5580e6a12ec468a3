// Finds each runtime's own database weights: its `type DbWeight`, and the constant that this names.

import { DB_PRESETS, type DbWeights, type OwnDbWeights } from "../model/database.ts";
import { isConstant } from "../model/linear.ts";
import { locate } from "../model/location.ts";
import type { ParsedRevision, Revision } from "../model/revision.ts";
import type { ParseFile } from "../parse/index.ts";
import { readDbChoice } from "../parse/substrate/db-choice.ts";
import { type BlobRequest, readAll, type Source } from "./source.ts";

/** The Rust files of one revision, whatever the path pattern. */
export interface RustTree {
  readonly paths: readonly string[];
  /** Null for a file that cannot be had. */
  read(paths: readonly string[]): Promise<(Uint8Array | null)[]>;
}

const FRAME_WEIGHTS: Readonly<Record<string, DbWeights>> = {
  RocksDbWeight: DB_PRESETS.rocksdb,
  ParityDbWeight: DB_PRESETS.paritydb,
};
const NOT_CONFIGURATION = /(^|\/)(weights|tests?|mocks?|benchmark\w*)(\/|\.rs$)/;

export async function withOwnDb(revision: ParsedRevision, tree: RustTree, parse: ParseFile): Promise<ParsedRevision> {
  const ownDb = new Map<string, OwnDbWeights>();
  for (const runtime of new Set(revision.entries.map(({ path }) => locate(path).runtime))) {
    ownDb.set(runtime, await findOwnDb(runtime && `${runtime}/`, tree, parse));
  }
  return { ...revision, ownDb };
}

async function findOwnDb(folder: string, tree: RustTree, parse: ParseFile): Promise<OwnDbWeights> {
  const below = (inner: string): string[] => tree.paths.filter((path) => path.startsWith(folder + inner));
  const sources = below("src/").filter((path) => !NOT_CONFIGURATION.test(path.slice(folder.length)));
  const choicesIn = async (paths: readonly string[]): Promise<ReturnType<typeof readDbChoice>> =>
    (await tree.read(paths)).flatMap((bytes) => (bytes ? readDbChoice(new TextDecoder().decode(bytes)) : []));
  // It is nearly always in lib.rs, and each further file may be a download.
  const isRoot = (path: string): boolean => path === `${folder}src/lib.rs`;
  const inRoot = await choicesIn(sources.filter(isRoot));
  const [choice, ...others] = inRoot.length > 0 ? inRoot : await choicesIn(sources.filter((path) => !isRoot(path)));
  if (!choice) return { unresolved: `no \`type DbWeight\` was found under \`${folder}src\`` };
  const { name, origin } = choice;
  if (others.some((other) => other.name !== name || other.origin !== origin)) {
    return { unresolved: "it has several different `type DbWeight`s" };
  }
  if (name === "()") return { name, read: 0n, write: 0n };
  const frame = origin === "frame" && Object.hasOwn(FRAME_WEIGHTS, name) ? FRAME_WEIGHTS[name] : undefined;
  if (frame) return { name: `frame_support's ${name}`, ...frame };

  const homes = {
    runtime: [...below("src/"), ...below("constants/")],
    constants: below("constants/"),
    frame: [],
    other: [],
  };
  const paths = homes[origin].filter((path) => /db|lib\.rs$|constants\.rs$/i.test(path.slice(folder.length)));
  const found = (await tree.read(paths)).flatMap((bytes, index) => {
    const text = bytes && new TextDecoder().decode(bytes);
    if (!bytes || !text?.includes("RuntimeDbWeight") || !text.includes(name)) return [];
    const { functions } = parse(bytes, paths[index] ?? "");
    const [read, write] = ["read", "write"].map((access) => {
      const [first, second] = functions.filter((each) => each.name === `${name}.${access}`);
      return !second && first?.cost.time && isConstant(first.cost.time) ? first.cost.time.constant : undefined;
    });
    return read === undefined || write === undefined ? [] : [{ name, read, write }];
  });
  if (found.length === 1 && found[0]) return found[0];
  const fault = found.length > 1 ? "is defined more than once" : "has no value that can be read";
  return { unresolved: `its \`type DbWeight\` is \`${name}\`, which ${fault} in the runtime's folder` };
}

export async function rustTree(source: Source, revision: Revision): Promise<RustTree> {
  const entries = new Map((await source.listFiles(revision, "**/*.rs")).map((entry) => [entry.path, entry]));
  const requestOf = (path: string): BlobRequest => ({ path, id: "", ...entries.get(path), commit: revision.commit });
  return { paths: [...entries.keys()], read: (paths) => readAll(source, paths.map(requestOf)) };
}
