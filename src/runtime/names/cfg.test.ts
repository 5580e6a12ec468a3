import { expect, test } from "vitest";
import { config, manifest, own, runtime, weights } from "../../testing/chain.ts";
import { inspectorFor } from "../../testing/inspector.ts";
import { audit } from "../../testing/weights.ts";

const FILE = "r/src/weights/pallet_x.rs";
const OWN = `type W = crate::${own("pallet_x")};`;
const UNIT = "type W = ();";
const when = (feature) => `#[cfg(feature = "${feature}")]`;
const unless = (feature) => `#[cfg(not(feature = "${feature}"))]`;

async function wiringsOf(code, more = {}) {
  const { comparison } = await audit({ ...runtime("r", code, { pallet_x: weights() }), ...more });
  return comparison.runtimePairs[0].new.wirings;
}
const wiringOfW = async (code, more) => (await wiringsOf(`${code}\n${config("pallet_x", "W")}`, more))[0];

/** Each form gives `W` its own weights with the feature, and `()` without it. */
const FORMS = [
  ["items", (f) => [`${when(f)} ${OWN} ${unless(f)} ${UNIT}`]],
  ["imports", (f) => [`mod a { pub ${OWN} } mod b { pub ${UNIT} } ${when(f)} use a::W; ${unless(f)} use b::W;`]],
  ["an item and an import", (f) => [`mod b { pub ${UNIT} } ${when(f)} ${OWN} ${unless(f)} use b::W;`]],
  ["globs", (f) => [`mod a { pub ${OWN} } mod b { pub ${UNIT} } ${when(f)} use a::*; ${unless(f)} use b::*;`]],
  ["an item that hides a glob", (f) => [`mod b { pub ${UNIT} } use b::*; ${when(f)} ${OWN}`]],
  ["modules", (f) => [`${when(f)} mod a { pub ${OWN} } ${unless(f)} mod a { pub ${UNIT} } use a::W;`]],
  [
    "an inner attribute",
    (f) => [
      "mod a; mod b; use a::*; use b::*;",
      {
        "r/src/a.rs": `#![cfg(feature = "${f}")] pub ${OWN}`,
        "r/src/b.rs": `#![cfg(not(feature = "${f}"))] pub ${UNIT}`,
      },
    ],
  ],
  [
    "`cfg_attr(…, path)`",
    (f) => [
      `#[cfg_attr(feature = "${f}", path = "a.rs")] mod b; use b::W;`,
      { "r/src/a.rs": `pub ${OWN}`, "r/src/b.rs": `pub ${UNIT}` },
    ],
  ],
  ["`cfg_if!`", (f) => [`cfg_if! { if ${when(f)} { ${OWN} } else { ${UNIT} } }`]],
  [
    "a `cfg_if!` whose `else` never holds",
    (f) => [`cfg_if! { if ${when(f)} { ${OWN} } else if ${unless("std")} { ${UNIT} } else { type W = Never; } }`],
  ],
  [
    "definitions of a macro",
    (f) => [`${unless(f)} macro_rules! w { () => { ${UNIT} } } ${when(f)} macro_rules! w { () => { ${OWN} } } w!();`],
  ],
  [
    "modules that define a macro",
    (f) => [
      `${when(f)} #[macro_use] mod a; ${unless(f)} #[macro_use] mod b; w!();`,
      { "r/src/a.rs": `macro_rules! w { () => { ${OWN} } }`, "r/src/b.rs": `macro_rules! w { () => { ${UNIT} } }` },
    ],
  ],
  [
    "included files",
    (f) => [`${when(f)} include!("a.rs"); ${unless(f)} include!("../b.rs");`, { "r/src/a.rs": OWN, "r/b.rs": UNIT }],
  ],
  [
    "calls of a macro",
    (f) => [
      `macro_rules! a { () => { ${OWN} } } macro_rules! b { () => { ${UNIT} } } ${when(f)} a!(); ${unless(f)} b!();`,
    ],
  ],
];

test.each(FORMS)("the chain's build decides between %s", async (_, form) => {
  for (const feature of ["std", "runtime-benchmarks"])
    expect(await wiringOfW(...form(feature))).toMatchObject({ source: "unit" });
});

test.each(FORMS)("an unknown feature leaves both meanings of %s, as sources with their condition", async (_, form) => {
  const { source, trace } = await wiringOfW(...form("other"));
  const code = trace.items.map(({ text }) => text).join("\n");
  expect(source).toBe("unknown");
  expect(code).toContain("type W = ()");
  expect(code).toContain("type W = crate::weights");
  expect(code).toContain('#[cfg(feature="other")]');
});

test("a name that only another build has means nothing", async () => {
  expect((await wiringOfW(`${when("std")} ${OWN}`)).source).not.toBe("file");
});

test("a macro's call means the last definition before it", async () => {
  const define = (code) => `macro_rules! w { () => { ${code} } }`;
  expect((await wiringOfW(`${define(OWN)} ${define(UNIT)} w!(); ${define(OWN)}`)).source).toBe("unit");
});

test("a macro is found in a module that is only named like a test", async () => {
  const more = { "r/src/example.rs": `macro_rules! w { () => { ${UNIT} } }` };
  expect((await wiringOfW("#[macro_use] mod example; w!();", more)).source).toBe("unit");
});

test("the search for a macro reads no mocks that the chain's build lacks", async () => {
  const { project, runtimes } = inspectorFor({
    ...runtime("r", "helpers::w!();", {}, { helpers: "../helpers" }),
    "helpers/Cargo.toml": manifest("helpers"),
    "helpers/src/lib.rs": `mod macros; ${when("std")} mod mocks;`,
    "helpers/src/macros.rs": "#[macro_export] macro_rules! w { () => { struct Made; } }",
    "helpers/src/mocks.rs": "pub struct Mock;",
  });
  const { items } = await project.retryUntilLoaded(() => runtimes.codeOf("r"));
  expect(items.map(({ name }) => name)).toContain("Made");
  expect(project.hasLoaded("helpers/src/mocks.rs")).toBe(false);
});

test("an import inside a function counts only where the chain's build has it", async () => {
  const code = `fn f() { ${when("std")} use first::X; ${unless("std")} use second::X; X }`;
  const { project, runtimes } = inspectorFor(runtime("r", code));
  const targets = await project.retryUntilLoaded(() => {
    const item = runtimes.codeOf("r").items.find(({ name }) => name === "f");
    return runtimes.resolver.resolve(["X"], runtimes.resolver.scopeOf(item));
  });
  expect(targets).toMatchObject([{ kind: "outside", path: ["second", "X"] }]);
});

test("a configuration counts only where the chain's build has it", async () => {
  const members = `impl pallet_x::Config for Runtime {
    ${when("std")} type WeightInfo = ();
    ${unless("std")} type WeightInfo = ${own("pallet_x")};
  }`;
  const more = { "r/src/benches.rs": config("pallet_y", "()") };
  expect(await wiringsOf(`${members} ${when("runtime-benchmarks")} mod benches;`, more)).toMatchObject([
    { file: FILE },
  ]);
});

test("a file that only benchmarks name is unused, even if their module is missing", async () => {
  const code = `${when("runtime-benchmarks")} fn f() { weights::pallet_x::WeightInfo::<Runtime>::f() } ${when("std")} mod gone;`;
  const { comparison } = await audit(runtime("r", code, { pallet_x: weights() }));
  expect(comparison.files.find(({ file }) => file === FILE).usage.use).toBe("unused");
});
