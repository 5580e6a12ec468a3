import { expect, test } from "vitest";
import { config, own, runtime, weights } from "../../testing/chain.ts";
import { review } from "../../testing/weights.ts";
import { checkGates } from "./gates.ts";

test("a rise or a fall in a file that no runtime uses fails no gate", async () => {
  const chain = (times) =>
    runtime("r", config("pallet_x", own("pallet_used")), { pallet_used: weights(times), pallet_idle: weights(times) });
  const view = await review(chain({ up: 1000, down: 1000 }), chain({ up: 3000, down: 100 }));
  const named = (moves) => moves.map(({ row }) => `${row.pallet}::${row.extrinsic}`);
  expect(view.rows).toHaveLength(4);
  const { rises, falls } = checkGates(view, { failAbove: 50, failBelow: 50 });
  expect([named(rises), named(falls)]).toEqual([["pallet_used::up"], ["pallet_used::down"]]);
});
