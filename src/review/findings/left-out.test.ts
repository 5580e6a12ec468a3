import { expect, test } from "vitest";
import { fullText, generated, measured, path, said, saidOf } from "../../testing/generated.ts";
import { dbWeights, header } from "../../testing/rust.ts";
import { compare } from "../../testing/weights.ts";

const RUN = "2026-03-01";
const files = (names, date, place = (name) => path("alpha", name)) =>
  Object.fromEntries([...names].map((name) => [place(name), generated({ date }, measured(name[0], 1000))]));
const OLD = files("abcde");

function withUsage(before, changes, usages) {
  const result = compare(before, { ...before, ...changes });
  for (const file of result.files) file.usage = usages[file.pallet] ?? { use: "used" };
  return result;
}

test("files that a run passed by are given with their dates", () => {
  expect(saidOf("left-out", { ...OLD, ...files("e", "2025-05-05") }, files("abc", RUN))).toEqual([
    "warning: alpha was mostly regenerated on 2026-03-01, but not `pallet_e` (2025-05-05) and `pallet_d` (2026-01-01)",
  ]);
});

test("several runtimes make one finding", () => {
  const inBeta = (name) => path("beta", name);
  const changes = { ...files("abcd", RUN), ...files("abcd", RUN, inBeta) };
  expect(saidOf("left-out", { ...OLD, ...files("abcde", "2025-12-12", inBeta) }, changes)).toEqual([
    "warning: Most files in alpha and beta were regenerated, but not `pallet_e` in 2 runtimes (2025-12-12 to 2026-01-01)",
  ]);
});

const inPallet = (name) => `pallets/${name}/src/weights.rs`;
const DATABASE = { "alpha/src/weights/rocksdb_weights.rs": header().replace(/, STEPS.*/, "") + dbWeights("Db", 1, 2) };

test.each([
  ["a run of half the files", files("abcd"), files("ab", RUN)],
  ["a file that is a month old", files("abc", "2026-01-29"), files("ab", RUN)],
  ["pallets' own files", files("abc", undefined, inPallet), files("ab", RUN, inPallet)],
  ["database weights", { ...files("ab"), ...DATABASE }, files("ab", RUN)],
])("nothing is left out for %s", (_, before, changes) => {
  expect(saidOf("left-out", before, changes)).toEqual([]);
});

test("unused files are neither left out nor part of the count", () => {
  const unused = { use: "unused" };
  expect(said(withUsage(OLD, files("ab", RUN), { pallet_c: unused, pallet_d: unused }), "left-out")).toEqual([
    "warning: alpha was mostly regenerated on 2026-03-01, but not `pallet_e` (2026-01-01)",
  ]);
});

test("it says that a pallet is not listed for benchmarks", () => {
  const text = (usage) => fullText(withUsage(OLD, files("abcd", RUN), { pallet_e: usage }), "left-out");
  expect(text({ use: "used", isUnlisted: true })).toContain("missing from `define_benchmarks!`");
  expect(text({ use: "used" })).not.toContain("define_benchmarks");
});

test("it says that the run wrote under another name, but not of another instance's own file", () => {
  const text = (usage) =>
    fullText(withUsage(files(["a", "b", "e_native"]), files("abe", RUN), { pallet_e: usage }), "left-out");
  for (const use of ["unused", "unknown"])
    expect(text({ use })).toContain("`pallet_e_native` (2026-01-01; the run wrote `pallet_e` instead)");
  expect(text({ use: "used" })).toContain("`pallet_e_native` (2026-01-01).");
});
