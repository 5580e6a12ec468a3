// What is read beside the weight files: the crates' versions, and the kind of chain.

import { expect, test } from "vitest";
import { describeCaveats } from "../report/words/settings.ts";
import { weights } from "../testing/chain.ts";
import { flatPallet, lockfile } from "../testing/rust.ts";
import { review } from "../testing/weights.ts";

async function load(before, after, options) {
  const pathPattern = "**/weights/**/pallet_*.rs,**/runtime_*.rs,**/weights.rs";
  return (await review(before, after, { pathPattern, ...options })).comparison;
}

test("a file's crate is found by its name, in the nearest lockfile", async () => {
  const paths = [
    "r/src/weights/pallet_assets_foreign.rs",
    "r/src/weights/runtime_parachains_hrmp.rs",
    "pallets/ops/src/weights.rs",
  ];
  const others = [
    "r/src/weights/pallet_same.rs",
    "r/src/weights/pallet_twice.rs",
    "inner/src/weights/pallet_assets.rs",
  ];
  const versions = (version) => [
    ...["pallet-assets", "polkadot-runtime-parachains", "pallet-ops", "pallet-twice"].map((name) => [name, version]),
    ["pallet-same", "1.0.0"],
    ["pallet-twice", "0.1.0"],
  ];
  const files = Object.fromEntries([...paths, ...others].map((path) => [path, flatPallet({ f: 1 })]));
  const before = {
    ...files,
    "Cargo.lock": lockfile(versions("1.0.0")),
    "inner/Cargo.lock": lockfile(versions("1.0.0")),
  };
  const { files: compared } = await load(
    before,
    { "Cargo.lock": lockfile(versions("2.0.0")) },
    { forReview: true, scope: "affected" },
  );
  expect(compared.flatMap(({ file, crate }) => (crate ? file : []))).toEqual(paths.toSorted());
  expect(compared.find(({ file }) => file === paths[0]).crate).toEqual({
    name: "pallet-assets",
    old: "1.0.0",
    new: "2.0.0",
  });

  const damaged = await load(before, { "Cargo.lock": "\0" }, { forReview: true });
  expect(describeCaveats(damaged)).toEqual(["`Cargo.lock` could not be read, so stale files were not looked for."]);
});

test("a relay chain is known even if the path pattern leaves out its mark", async () => {
  const files = {
    "r/src/weights/pallet_x.rs": flatPallet({ f: 1 }),
    "r/src/weights/runtime_parachains_hrmp.rs": flatPallet({ g: 1 }),
  };
  const { rows } = await load(files, {}, { pathPattern: "**/pallet_x.rs" });
  expect(rows).toMatchObject([{ extrinsic: "f", pricing: { limits: { proof: null } } }]);
});

test("a changed file with the generator's header is read whatever its name, unless the user chose the files", async () => {
  const before = { "r/src/weights/pallet_x.rs": weights(), "r/src/costs.rs": weights({ g: 10 }) };
  const names = async (options) =>
    (await review(before, { "r/src/costs.rs": weights({ g: 20 }) }, options)).comparison.rows.map(
      (row) => row.extrinsic,
    );
  expect((await names()).sort()).toEqual(["f", "g"]);
  expect(await names({ pathPattern: "**/weights/*.rs" })).toEqual(["f"]);
});
