// The pallets of one runtime, and what `T::NAME` means in the code of each.

import { distinctBy } from "../../model/group-by.ts";
import { memoised } from "../../model/memoised.ts";
import type { Path } from "../../parse/rust/paths.ts";
import { afterName, splitList } from "../../parse/rust/types.ts";
import type { Configuration } from "../charges/configurations.ts";
import { palletIdOf } from "../charges/pallet-id.ts";
import { headOf, type Module, membersOf, type RustItem, textOf } from "../names/items.ts";
import type { Resolver } from "../names/resolver.ts";
import type { CodeScope, RuntimeNames, WrittenType } from "../names/types.ts";
import type { RuntimeCode, Runtimes } from "../runtimes.ts";
import { type ListedPallet, listedPalletsIn } from "./pallet-list.ts";
import { type PalletSource, palletCrateOf, palletModuleOf, palletSourceOf } from "./pallet-source.ts";

/** The ways in which a pallet's code names its own trait. */
const OWN_CONFIG = /^((crate|self|super|pallet|module)::)*Config$/;

/** The `trait Config` of a pallet. */
interface Declared {
  readonly head: string;
  readonly members: readonly RustItem[];
  readonly scope: Module;
}

/** The methods read files, so they work only within `Project.retryUntilLoaded`. */
export class RuntimePallets implements RuntimeNames {
  readonly code: RuntimeCode;
  readonly #runtimes: Runtimes;
  readonly #resolver: Resolver;
  #listed?: readonly ListedPallet[];

  constructor(code: RuntimeCode, runtimes: Runtimes) {
    this.code = code;
    this.#runtimes = runtimes;
    this.#resolver = runtimes.resolver;
  }

  get listed(): readonly ListedPallet[] {
    this.#listed ??= listedPalletsIn(this.code.items);
    return this.#listed;
  }

  readonly idOf = memoised((configuration: Configuration) => palletIdOf(configuration, this.#resolver));
  /** Undefined for a pallet from outside the repository. */
  readonly crateOf = memoised((configuration: Configuration) => palletCrateOf(configuration, this.#resolver));
  readonly moduleOf = memoised((configuration: Configuration) => palletModuleOf(configuration, this.#resolver));
  readonly sourceOf: (top: Module) => PalletSource = memoised((top) => palletSourceOf(top, this.#resolver));

  /** Undefined if the list of pallets names it otherwise, or could not be read. */
  entryOf(configuration: Configuration): ListedPallet | undefined {
    const entries = this.listed.filter(({ path }) => path.at(-1) === configuration.module.at(-1));
    if (entries.length <= 1) return entries[0];
    const id = this.idOf(configuration);
    return entries.find(({ instance }) => instance === configuration.instance || id.endsWith(`<${instance}>`));
  }

  settingsOf(name: string, scope: CodeScope, trait?: Path): RustItem[] {
    const candidates = this.#configurationsFor(name, scope, trait);
    const ofInstance = candidates.filter(({ impl }) => impl === scope.instance);
    const settings = (ofInstance.length > 0 ? ofInstance : candidates).flatMap((each) => this.#settingsIn(each, name));
    // Features may choose between two copies of a configuration.
    return new Set(candidates.map(({ pallet }) => pallet)).size === 1 ? distinctBy(settings, textOf) : settings;
  }

  traitsOf(setting: RustItem): WrittenType[] {
    const configuration = this.code.configurations.find(({ settings }) => settings.includes(setting));
    const declared = configuration && this.#declaredBy(configuration);
    const member = declared?.members.find(({ name }) => name === setting.name);
    if (!declared || !member) return [];
    const bounds = afterName(textOf(member), member.name).rest.replace(/^:|;\s*$/g, "");
    return splitList(bounds, "+").map((text) => ({ text, scope: { module: declared.scope } }));
  }

  palletNamed(name: string): { type: WrittenType; instance?: RustItem } | undefined {
    const entry = this.listed.find((each) => each.name === name);
    if (!entry) return undefined;
    const type = { text: `${entry.path.join("::")}::Pallet<Runtime>`, scope: { module: entry.from } };
    return { type, instance: this.code.configurations.find((each) => this.entryOf(each) === entry)?.impl };
  }

  implsNear({ module }: RustItem): RustItem[] {
    return [...new Set([module.crate, this.code.folder])].flatMap(this.#implsIn);
  }

  readonly #implsIn = memoised((crate: string) =>
    this.#runtimes.codeOf(crate).items.filter(({ kind }) => kind === "impl"),
  );

  #configurationsFor(name: string, scope: CodeScope, trait: Path | undefined): Configuration[] {
    const mayBeOwn = !trait || OWN_CONFIG.test(trait.join("::"));
    const own = mayBeOwn ? this.#around(scope.module) : [];
    const isOwn = (each: Configuration): boolean =>
      this.#settingsIn(each, name).length > 0 ||
      this.#declaredBy(each)?.members.some((member) => member.name === name) === true;
    if (own.some(isOwn)) return own;

    const having = this.code.configurations.filter((each) => this.#settingsIn(each, name).length > 0);
    if (trait) return having.filter((each) => this.#isTraitOf(each, trait, scope.module));
    if (having.length <= 1) return having;
    const bounds = [scope.bounds, ...own.map((each) => this.#declaredBy(each)?.head)].join().replace(/\s/g, "");
    const named = having.filter(({ module }) => new RegExp(`\\b${module.at(-1)}::Config\\b`).test(bounds));
    return named.length > 0 ? named : having;
  }

  /** The instances of the innermost pallet that holds the module. */
  readonly #around = memoised((module: Module): Configuration[] => {
    const inCrate = this.code.configurations.filter((each) => this.crateOf(each) === module.crate);
    for (let outer: Module | undefined = module; outer; outer = outer.parent) {
      const here = inCrate.filter((each) => this.moduleOf(each) === outer);
      if (here.length > 0) return here;
    }
    return [];
  });

  #isTraitOf(configuration: Configuration, trait: Path, from: Module): boolean {
    // The pallet's module is looked for, and not the trait, which a section may define.
    const targets = this.#resolver.resolve(trait.length > 1 ? trait.slice(0, -1) : trait, from);
    return targets.some((target) => {
      if (target.kind === "outside")
        return (
          target.path.includes(configuration.module.at(-1) ?? "") || isSameCrate(target.path, this.idOf(configuration))
        );
      const module = target.kind === "item" ? target.item.module : target.kind === "module" ? target.module : undefined;
      return module !== undefined && this.#around(module).includes(configuration);
    });
  }

  #settingsIn(configuration: Configuration, name: string): RustItem[] {
    const isConstant = name === name.toUpperCase() && textOf(configuration.impl).includes(name);
    const members = isConstant ? this.#membersOf(configuration.impl) : configuration.settings;
    return members.filter((member) => member.name === name && !member.isOffChain);
  }

  readonly #membersOf = memoised((parent: RustItem) => membersOf(parent));

  #declaredBy(configuration: Configuration): Declared | undefined {
    const top = this.crateOf(configuration) === undefined ? undefined : this.moduleOf(configuration);
    for (const { items, scope } of top ? this.sourceOf(top).parts : []) {
      const trait = items.find(({ kind, name }) => kind === "trait" && name === "Config");
      if (trait) return { head: headOf(trait), members: this.#membersOf(trait), scope };
    }
    return undefined;
  }
}

/** `id` is a pallet's, which starts with the name that its crate has behind the runtime's imports. */
function isSameCrate(path: Path, id: string): boolean {
  return path.includes(id.replace(/<.*/, "").split("::").at(-1) ?? "");
}
