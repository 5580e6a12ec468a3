// What can be said of a name that the repository does not define: where it may come from, and whose version it follows.

import type { OutsideCrate } from "../../model/trace.ts";
import type { Path } from "../../parse/rust/paths.ts";
import type { Crates } from "../names/crates.ts";
import type { Target } from "../names/target.ts";

export interface OutsideName {
  readonly name: string;
  /** The modules that it may come from. */
  readonly origins: readonly string[];
  readonly crates: readonly OutsideCrate[];
}

/** Types that hold data or stand for the runtime. They mean the same wherever they are imported from. */
const PLAIN_TYPE =
  /^([ui](\d+|size)|bool|str|Option|Some|None|Result|Ok|Err|Vec|Box|Default|From|Into|PhantomData|Get|Weight|Balance(Of)?|\w*AccountId|AssetId|BlockNumber(For)?|Moment|Per(bill|mill|cent|quintill)|Const[UI]\d+|Runtime(Call|Origin|Event)|Call)$/;
/** Rust's and FRAME's building blocks, such as `ConstantMultiplier`. These crates export each other's items. */
const TOOLKIT =
  /^(core|std|alloc|(parity_scale_)?codec|scale_info|smallvec|serde\w*|log|sp_\w+|frame(_support|_system)?|polkadot_sdk(_frame)?|(staging_)?xcm(_builder|_executor)?|cumulus_primitives_core)$/;
/** The toolkit's measured constants, which do change from one version to the next. */
const MEASURED = /^(ExtrinsicBase|BlockExecution)Weight\b/;

/** The path from a plain type on, such as `Weight::from_parts`. Undefined if it has none. */
export function plainNameOf(path: Path): string | undefined {
  const start = startOfName(path);
  if (!PLAIN_TYPE.test(path[start] ?? "")) return undefined;
  const name = path.slice(start).join("::");
  // This one value does depend on which integer a balance is.
  if (name === "Balance::MAX") return undefined;
  return name.replace(/^Const[UI]\d+/, "Const");
}

/** `crate` is the one whose code has the name. */
export function outsideNameOf(target: Target & { kind: "outside" }, crate: string, crates: Crates): OutsideName {
  const start = startOfName(target.path);
  const name = target.path.slice(start).join("::");
  const importer = target.via.at(-1)?.item.module.crate ?? crate;
  const modules = start > 0 ? [{ path: target.path.slice(0, start), importer }] : outsideGlobsOf(target, crates);
  const origins = new Set<string>();
  const versioned: OutsideCrate[] = [];
  for (const module of modules) {
    // The umbrella crate has every other crate of the SDK as a module.
    const isUnderUmbrella = module.path[0] === "polkadot_sdk" && module.path.length > 1;
    const [first = "", ...inner] = module.path.slice(isUnderUmbrella ? 1 : 0);
    const outside = crates.outsideCrateOf(first, module.importer);
    const isToolkit = TOOLKIT.test(outside.name.replaceAll("-", "_"));
    origins.add(isToolkit ? "toolkit" : [outside.name, ...inner].join("::"));
    if (!isToolkit || MEASURED.test(name)) versioned.push(outside);
  }
  return { name, origins: [...origins], crates: versioned };
}

/** A name is a path without its modules: from its first capital on, or else its last segment. */
function startOfName(path: Path): number {
  const capital = path.findIndex((segment) => /^[A-Z]/.test(segment));
  return capital < 0 ? path.length - 1 : capital;
}

function outsideGlobsOf({ via }: Target, crates: Crates): { path: Path; importer: string }[] {
  return via.flatMap(({ imported, item }) => {
    const importer = item.module.crate;
    const isOutside = imported?.name === "*" && crates.dependenciesOf(importer).get(imported.path[0] ?? "") === null;
    return isOutside ? { path: imported.path, importer } : [];
  });
}
