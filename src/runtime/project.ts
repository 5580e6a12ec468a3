// One revision's Rust project: its files, read as they are needed, and its crates.

import { groupBy } from "../model/group-by.ts";
import { folderOf, joinPath } from "../model/location.ts";
import { memoised } from "../model/memoised.ts";
import type { WeightFile } from "../model/weight-file.ts";
import type { Parser } from "../parse/index.ts";
import { maxPovSizeIn } from "../parse/lockfile.ts";
import { type Manifest, readManifest } from "../parse/manifest.ts";
import type { Outline } from "../parse/rust/outline.ts";
import { type Import, readImports } from "../parse/rust/paths.ts";
import { outlineInPieces } from "../parse/rust/pieces.ts";
import { codeOf, createLineFinder, type Scanned, scan } from "../parse/rust/scan.ts";

/** The files of one revision's Rust project, whatever the path pattern. */
export interface SourceFiles {
  readonly paths: readonly string[];
  has(path: string): boolean;
  /** Nothing for a file that cannot be had. */
  read(path: string): Promise<string | undefined>;
}

/** Thrown out of work that needs more files. `Project.settle` reads them, and starts that work again. */
class NotYetRead {
  readonly paths: readonly string[];

  constructor(paths: readonly string[]) {
    this.paths = paths;
  }
}

/** Results by the text that they were worked out from, which the two sides of a comparison mostly share. */
export class Workbench {
  readonly parser: Parser;
  readonly scanned: (text: string) => { code: string; items: Scanned[] } = memoised((text) => {
    const code = codeOf(text);
    return { code, items: scan(code) };
  });
  readonly manifest: (text: string) => Manifest | undefined = memoised(readManifest);
  readonly maxPovSize: (lockfile: string) => bigint | undefined = memoised(maxPovSizeIn);
  readonly lineFinder: (code: string) => (offset: number) => number = memoised(createLineFinder);
  readonly imports: (code: string) => Import[] = memoised(readImports);
  readonly outline: (text: string) => Outline = memoised((text) => this.parser.outline(text));
  readonly pieces: (text: string) => Outline | undefined = memoised((text) =>
    outlineInPieces(this.scanned(text).code, this.outline),
  );
  readonly weights: (text: string) => WeightFile = memoised((text) => this.parser.readText(text, ""));

  constructor(parser: Parser) {
    this.parser = parser;
  }
}

export class Project {
  readonly files: SourceFiles;
  readonly bench: Workbench;
  /** The folders that hold a crate. Files given without git have no manifests. */
  readonly crates: ReadonlySet<string>;
  readonly #texts = new Map<string, string | undefined>();

  constructor(files: SourceFiles, bench: Workbench) {
    this.files = files;
    this.bench = bench;
    const marks = files.paths.map((path) => /^(?:(.*?)\/)??(?:Cargo\.toml|src\/lib\.rs)$/.exec(path));
    this.crates = new Set(marks.flatMap((mark) => (mark ? (mark[1] ?? "") : [])));
  }

  /** Only within `settle`. */
  need(paths: readonly string[]): void {
    const unread = paths.filter((path) => !this.#texts.has(path) && this.files.has(path));
    if (unread.length > 0) throw new NotYetRead(unread);
  }

  /** Only within `settle`. Nothing for a file that is absent or cannot be read. */
  text(path: string): string | undefined {
    this.need([path]);
    return this.#texts.get(path);
  }

  /** Runs `work`, which must be safe to run again, until it has every file that it asks for. */
  async settle<T>(work: () => T): Promise<T> {
    for (;;) {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof NotYetRead)) throw error;
        await Promise.all(error.paths.map(async (path) => this.#texts.set(path, await this.files.read(path))));
      }
    }
  }

  /** The same for each of `items`, so that all that they lack is read together. */
  settleEach<T, R>(items: readonly T[], work: (item: T) => R): Promise<R[]> {
    return Promise.all(items.map((item) => this.settle(() => work(item))));
  }

  crateOf(path: string): string | undefined {
    for (let folder = folderOf(path); ; folder = folderOf(folder)) {
      if (this.crates.has(folder)) return folder;
      if (!folder) return undefined;
    }
  }

  readonly filesOf: (crate: string) => readonly string[] = (() => {
    let byCrate: Map<string | undefined, string[]> | undefined;
    return (crate) => {
      byCrate ??= groupBy(this.files.paths, (path) => this.crateOf(path));
      return byCrate.get(crate) ?? [];
    };
  })();

  manifestOf(crate: string): Manifest | undefined {
    const text = this.text(joinPath(crate, "Cargo.toml"));
    return text === undefined ? undefined : this.bench.manifest(text);
  }

  /** By the name that its code uses: the folder of a crate in this repository, or null for one from elsewhere. */
  readonly dependenciesOf: (crate: string) => ReadonlyMap<string, string | null> = memoised((crate) => {
    let root = crate;
    while (root && !this.manifestOf(root)?.workspace) root = folderOf(root);
    const shared = this.manifestOf(root)?.workspace;
    return new Map(
      Array.from(this.manifestOf(crate)?.dependencies ?? [], ([name, own]) => {
        const path = own.isInherited ? shared?.get(name)?.path : own.path;
        return [name, path === undefined ? null : joinPath(own.isInherited ? root : crate, path)];
      }),
    );
  });

  /** `crate`, and those of this repository that it depends on, however indirectly. */
  readonly closureOf: (crate: string) => ReadonlySet<string> = memoised((crate) => {
    const all = new Set([crate]);
    for (const each of all)
      for (const folder of this.dependenciesOf(each).values()) if (folder !== null) all.add(folder);
    return all;
  });
}
