// Runtimes whose source would take long, or overflow the stack, if it were followed to its end. Each wires a pallet to `W`.

const times = (count, write) => Array.from({ length: count }, (_, index) => write(index));
const lines = (count, write) => times(count, write).join("\n");
const files = (count, write) => Object.fromEntries(times(count, write));
const UNIT = "pub type W = ();";

/** By name: the limit that ends it, the code for `r/src/lib.rs`, and any further files. */
export const ENDLESS = {
  "nested modules": () => [
    "modules are nested more than 32 deep",
    `use a::*; ${"pub mod a { pub use self::a::*; ".repeat(40)}${"mod a {".repeat(20_000)}${"}".repeat(20_040)}`,
  ],
  "nested modules full of brackets": () => [
    "characters",
    `use a::*; ${"pub mod a { pub use self::a::*; ".repeat(30)}const A: () = ${"[]".repeat(900_000)};${UNIT}${"}".repeat(30)}`,
  ],
  "a chain of files": () => [
    "modules are nested more than 32 deep",
    '#[path = "../0.rs"] mod a; use a::*;',
    files(500, (n) => [`r/${n}.rs`, `#[path = "${n + 1}.rs"] mod a; pub use a::*;`]),
  ],
  "a file that is twice its own child": () => [
    "1,000 modules",
    "mod a; use a::*;",
    { "r/src/a.rs": '#[path = "a.rs"] mod b; #[path = "a.rs"] mod c; pub use b::*; pub use c::*;' },
  ],
  "many files": () => [
    "1,000 modules",
    lines(1_200, (n) => `#[path = "../${n}.rs"] mod m${n}; use m${n}::*;`),
    files(1_200, (n) => [`r/${n}.rs`, `// ${n}`]),
  ],
  "many items": () => ["25,000 items", "a;".repeat(900_000)],
  "a long file": () => ["longer than 2,000,000 characters", '"a"'.repeat(3_000_000)],
  "many inner attributes": () => [
    "characters",
    "mod a; use a::*;",
    { "r/src/a.rs": "#![a]".repeat(20_000) + "struct A;".repeat(20_000) },
  ],
  "many paths for one module": () => [
    "characters",
    `${lines(20_000, (n) => `#[cfg_attr(feature = "f${n}", path = "${n}.rs")]`)} mod a;`,
  ],
  "a chain of imports": () => [
    "more than 100 imports",
    `${lines(20_000, (n) => `use A${n + 1} as A${n};`)} use A0 as W;`,
  ],
  "a chain of globs": () => [
    "more than 100 imports",
    `use m0::*; ${lines(900, (n) => `mod m${n} { pub use crate::m${n + 1}::*; }`)}`,
  ],
  "globs that all see each other": () => [
    "could not be followed",
    `use m0::*; ${lines(200, (n) => `mod m${n} { pub use crate::{${times(200, (k) => `m${k}::*`)}}; }`)}`,
  ],
  "many globs from outside": () => ["steps", `use {${times(150_000, (n) => `c${n}::*`)}};`],
  "twins that double the meanings": () => [
    "more than 32 meanings",
    `use A0 as W; ${lines(40, (n) => `#[cfg(a)] use A${n + 1}::x as A${n}; #[cfg(not(a))] use A${n + 1}::y as A${n};`)}`,
  ],
  "a deep `use` tree": () => ["more than 32 names", `use ${"a::{x, ".repeat(100_000)}W${"}".repeat(100_000)};`],
  "a long path with many leaves": () => [
    "more than 32 names",
    `use ${"a::".repeat(100_000)}{${"x,".repeat(100_000)}W};`,
  ],
  "weight files that export each other": () => [
    "more than 100 imports",
    "use weights::a::X::*;",
    {
      "r/src/weights/mod.rs": "pub mod a; pub mod b;",
      "r/src/weights/a.rs": "pub use super::b::X;",
      "r/src/weights/b.rs": "pub use super::a::X;",
    },
  ],
  "a macro that multiplies its input": () => [
    "could not be followed",
    `macro_rules! m { ($a:tt) => { m!((${"$a ".repeat(1_000)})); } } m!(x);`,
  ],
  "a macro that calls itself without end": () => [
    "macros are nested more than 32 deep",
    "macro_rules! m { ($a:tt) => { m!(($a)); } } m!(x);",
  ],
  "macros that each call the next ten times": () => [
    "3,000 macro calls",
    `${lines(12, (n) => `macro_rules! m${n} { () => { ${`m${n + 1}!();`.repeat(10)} } }`)} m0!();`,
  ],
  "a macro with many rules": () => [
    "characters",
    `macro_rules! m { ${"($a:tt, $b:tt) => {};\n".repeat(50_000)} () => {} } ${"m!();".repeat(4_000)}`,
  ],
  "many unknown macros among many imports": () => [
    "3,000 macro calls",
    lines(10_000, (n) => `use c::x${n}; m${n}!();`),
  ],
  "a file that includes itself twice": () => [
    "could not be followed",
    'include!("a.rs");',
    { "r/src/a.rs": 'include!("a.rs"); include!("a.rs");' },
  ],
  "nested `cfg_if!`s": () => [
    "nested more than 32 deep",
    `${"cfg_if! { if #[cfg(a)] { ".repeat(2_000)}${UNIT}${"} }".repeat(2_000)}`,
  ],
  "a long `cfg_if!`": () => [
    "more than 32 branches",
    `cfg_if! { ${lines(20_000, (n) => `if #[cfg(a${n})] {} else`)} {} }`,
  ],
};
