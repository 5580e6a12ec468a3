// A made-up Rust project with runtimes, for tests.

import { flatPallet, header } from "./rust.ts";

export const manifest = (name, dependencies = {}) =>
  `[package]\nname = "${name}"\n\n[dependencies]\nframe-support = "1"\nframe-system = "1"\n${Object.entries(
    dependencies,
  )
    .map(([crate, path]) => `${crate} = ${path ? `{ path = "${path}" }` : '"1"'}\n`)
    .join("")}`;

export const config = (pallet, type, slot = "WeightInfo") =>
  `impl ${pallet}::Config for Runtime {\n\ttype ${slot} = ${type};\n}\n`;

export const own = (name) => `weights::${name}::WeightInfo<Runtime>`;

/** A generated file of constant times. */
export const weights = (times = { f: 1000 }, date = "2026-01-01") =>
  `${header({ date })}pub struct WeightInfo<T>(PhantomData<T>);\n${flatPallet(times)}`;

/** The crate `name`, with `code` in its `lib.rs` and `files` by their module's name in its `weights` folder. */
export function runtime(name, code, files = {}, dependencies = {}) {
  const paths = Object.entries(files).map(([module, text]) => [`${name}/src/weights/${module}.rs`, text]);
  const modules = Object.keys(files).flatMap((module) =>
    module.includes("/") && !module.endsWith("/mod") ? [] : module.split("/")[0],
  );
  return {
    [`${name}/Cargo.toml`]: manifest(`${name}-runtime`, { "pallet-x": "", ...dependencies }),
    [`${name}/src/lib.rs`]: `mod weights;\nconstruct_runtime!(pub enum Runtime {});\n${code}`,
    [`${name}/src/weights/mod.rs`]: modules.map((module) => `pub mod ${module};\n`).join(""),
    ...Object.fromEntries(paths),
  };
}
