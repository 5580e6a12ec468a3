// Collects the source items that a value is read from, while it is being read.

import { memoised } from "../../model/memoised.ts";
import type { Sourced, SourceItem } from "../../model/source-item.ts";
import { headOf, type RustItem, textOf } from "./items.ts";
import type { Modules } from "./modules.ts";
import type { Declaration, Target } from "./target.ts";

export interface Recorded<T> extends Sourced {
  readonly value: T;
}

export class SourceRecorder {
  readonly #modules: Modules;
  #current?: Set<SourceItem>;

  constructor(modules: Modules) {
    this.#modules = modules;
  }

  /** Runs `work`, and gives its result with all that was added meanwhile. An enclosing recording gets those too. */
  record<T>(work: () => T): Recorded<T> {
    const enclosing = this.#current;
    const sources = new Set<SourceItem>();
    this.#current = sources;
    try {
      const value = work();
      return { value, sources: [...sources] };
    } finally {
      this.#current = enclosing;
      this.add(sources);
    }
  }

  add(sources: Iterable<SourceItem>): void {
    for (const source of sources) this.#current?.add(source);
  }

  addItem(item: RustItem): void {
    this.#current?.add(this.#sourceOfItem(item));
  }

  /** Adds all that the resolver followed to reach `targets`, and returns them. */
  addTargets(targets: Target[]): Target[] {
    for (const { via } of targets) for (const declaration of via) this.#current?.add(this.#sourceOf(declaration));
    return targets;
  }

  /** Of a `use`, only the one name counts, so that importing something else beside it is no change. */
  readonly #sourceOf = memoised(({ item, imported }: Declaration): SourceItem => {
    if (!imported) return this.#sourceOfItem(item);
    return this.#source(item, `use ${imported.path.join("::")} as ${imported.name};`);
  });

  /** Of a module or an `impl`, only the head counts. The members that are read are sources of their own. */
  readonly #sourceOfItem = memoised((item: RustItem): SourceItem => {
    const hasMembers = (item.kind === "mod" || item.kind === "impl") && item.open >= 0;
    const text = hasMembers ? headOf(item) : textOf(item);
    return this.#source(item, this.#modules.project.cache.withoutLayout(text));
  });

  #source(item: RustItem, code: string): SourceItem {
    const { file, line } = this.#modules.spotOf(item);
    const name = /^(fn|const|type)$/.test(item.kind) ? item.name : undefined;
    return {
      file,
      line,
      name,
      text: name && textOf(item),
      code: item.attributes.map((attribute) => `#[${attribute}]`).join("") + code,
    };
  }
}
