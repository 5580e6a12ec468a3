// However a runtime is written, a change of charge never passes, and a change of nothing never warns.

import fc from "fast-check";
import { expect, test } from "vitest";
import {
  anyCharges,
  anyClearSpellings,
  anySpellings,
  anySurroundings,
  runtimeOf,
  withOneMoved,
} from "../testing/mutations.ts";
import { flat, load, sourceOf, told, view } from "../testing/weights.ts";
import { checkGates } from "./policy/gates.ts";
import { verdictOf } from "./verdict.ts";

const RUNS = { numRuns: Number(process.env.RUNS ?? 150) };
const reviewOf = async (before, after) =>
  view(await load(sourceOf(before, after), { scope: "affected", db: "runtime" }));

test("a change of charge is never routine", async () => {
  const anyMove = anyCharges.chain((charges) => fc.tuple(fc.constant(charges), withOneMoved(charges)));
  const anyWriting = fc.tuple(anySpellings, anySurroundings);
  const kinds = new Set();
  const property = fc.asyncProperty(
    anyMove,
    anyWriting,
    fc.option(anySpellings, { freq: 2 }),
    async ([charges, { setting, charges: moved }], [spellings, surroundings], otherSpellings) => {
      // Only the setting that moves is spelt anew, so that no other can be what raises the alarm.
      const respelt = { ...spellings, [setting]: (otherSpellings ?? spellings)[setting] };
      const result = await reviewOf(
        runtimeOf(charges, spellings, surroundings),
        runtimeOf(moved, respelt, surroundings),
      );
      expect(verdictOf(result).state).not.toBe("routine");
      // A limit that is raised charges nobody anything else, and fails no gate.
      const { findings, rises, falls } = checkGates(result, { failOn: "warning", failAbove: 20, failBelow: 20 });
      if (setting !== "Block") expect([...findings, ...rises, ...falls]).not.toEqual([]);
      for (const { kind } of flat(result.review.findings)) kinds.add(kind);
    },
  );
  await fc.assert(property, RUNS);
  expect([...kinds]).toEqual(
    expect.arrayContaining([
      "db-weights-changed",
      "limits-changed",
      "fees-changed",
      "weights-rewired",
      "unexplained-change",
    ]),
  );
});

async function expectCalm(before, after) {
  const result = await reviewOf(before, after);
  expect(told(result.review.findings).filter((finding) => !finding.startsWith("note"))).toEqual([]);
  expect(verdictOf(result).state).toBe("routine");
}

test("comments, layout, order, a moved file and unrelated code raise no warning", async () => {
  const property = fc.asyncProperty(
    anyCharges,
    anySpellings,
    anySurroundings,
    anySurroundings,
    (charges, spellings, before, after) =>
      expectCalm(runtimeOf(charges, spellings, before), runtimeOf(charges, spellings, after)),
  );
  await fc.assert(property, RUNS);
});

test("an alias, an import or a named constant that comes or goes raises no warning", async () => {
  const property = fc.asyncProperty(
    anyCharges,
    anyClearSpellings,
    anyClearSpellings,
    anySurroundings,
    (charges, before, after, around) =>
      expectCalm(runtimeOf(charges, before, around), runtimeOf(charges, after, around)),
  );
  await fc.assert(property, RUNS);
});
