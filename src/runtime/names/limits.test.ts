import { expect, test } from "vitest";
import { runtime } from "../../testing/chain.ts";
import { ENDLESS } from "../../testing/endless.ts";
import { inspectorFor } from "../../testing/inspector.ts";

/** The runtime's code, and what `W` means at its top. */
async function follow(code, more = {}) {
  const { project, runtimes, modules } = inspectorFor({ ...runtime("r", code), ...more });
  return project.retryUntilLoaded(() => ({
    code: runtimes.runtimeAt("r"),
    targets: runtimes.resolver.resolve(["W"], modules.rootOf("r")),
  }));
}

test.each(Object.keys(ENDLESS))("%s: it stays a runtime, and the limit is the reason", async (name) => {
  const [limit, ...source] = ENDLESS[name]();
  const { code, targets } = await follow(...source);
  expect(code).toBeDefined();
  expect(targets).toMatchObject([{ kind: "unknown", isBeyondReach: true, reason: expect.stringContaining(limit) }]);
});

test("a module beyond a limit is a gap in the runtime's code, and the rest is still followed", async () => {
  const { code, targets } = await follow(`type W = (); mod gone; ${"mod a {".repeat(40)}${"}".repeat(40)}`);
  expect(code.gap).toEqual({
    file: "r/src/lib.rs",
    reason: "`r/src/lib.rs` could not be followed, since modules are nested more than 32 deep",
    isAbsent: false,
  });
  expect(targets).toMatchObject([{ kind: "item" }]);
});

test("twins that lead to one item do not multiply", async () => {
  const twins = (n) => `#[cfg(a)] use A${n + 1} as A${n}; #[cfg(not(a))] use self::A${n + 1} as A${n};`;
  const chain = Array.from({ length: 60 }, (_, n) => twins(n)).join("");
  const { targets } = await follow(`use A0 as W; ${chain} type A60 = ();`);
  expect(targets).toMatchObject([{ kind: "item", item: { name: "A60" }, via: { length: 122 } }]);
});

test("a macro that calls itself inside a module of its own making stays within the limits", async () => {
  const rules = "($($name:ident)+) => { mod $first { m!(@inner $($name)+); m!(@other $($name)+); } };";
  const { code } = await follow(`macro_rules! m { ${rules} } m!(a b);`);
  expect(code.gap).toBeUndefined();
});

test("a fixed word chooses a macro's rule", async () => {
  const rules = "(@alias, $name:ident) => { type $name = (); }; (@unit, $name:ident) => { struct $name; };";
  const { targets } = await follow(`macro_rules! m { ${rules} } m!(@unit, W);`);
  expect(targets).toMatchObject([{ kind: "item", item: { kind: "struct" } }]);
});

test("a long gap after a `#` is scanned once", async () => {
  const { targets } = await follow(`#${" ".repeat(500_000)}; type W = ();`);
  expect(targets).toMatchObject([{ kind: "item" }]);
});

test("a `cfg` counts after any number of other attributes", async () => {
  const { targets } = await follow(`${"#[a]".repeat(2_000)} #[cfg(test)] type W = A; type W = B;`);
  expect(targets).toHaveLength(1);
});
