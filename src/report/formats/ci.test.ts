import { expect, test } from "vitest";
import { flatPallet } from "../../testing/rust.ts";
import { review } from "../../testing/weights.ts";
import { toAnnotations } from "./ci.ts";

/** Each pallet's call goes over the block's limit, and a later one by more. */
async function annotationsOf(pallets) {
  const files = (time) =>
    Object.fromEntries(
      Array.from({ length: pallets }, (_, index) => [
        `runtime/apple/src/weights/pallet_${index}.rs`,
        flatPallet({ [`call_${index}`]: time(index) }),
      ]),
    );
  return toAnnotations(
    await review(
      files(() => 1e6),
      files((index) => (3 + index) * 1e12),
    ),
  );
}

const errorsIn = (lines) => lines.flatMap((line) => /^::error file=\S+pallet_(\d+)/.exec(line)?.[1] ?? []).map(Number);

test("ten findings of a level are all annotated", async () => {
  const lines = await annotationsOf(10);
  expect(errorsIn(lines)).toHaveLength(10);
  expect(lines.join("\n")).not.toContain("More findings");
});

test("of more, the ten gravest are, and a notice counts the rest", async () => {
  const lines = await annotationsOf(13);
  expect(errorsIn(lines)).toEqual([12, 11, 10, 9, 8, 7, 6, 5, 4, 3]);
  expect(lines.at(-1)).toMatch(/^::notice title=More findings::No room to annotate 3 more errors/);
  for (const level of ["warning", "notice"])
    expect(lines.filter((line) => line.startsWith(`::${level} `)).length).toBeLessThanOrEqual(10);
});
