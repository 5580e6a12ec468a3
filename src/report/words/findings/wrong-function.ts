import type { Wording } from "./support/wording.ts";

export const wrongFunction: Wording<"wrong-function"> = {
  title: "Another call's weight",
  verdict: "is charged with another call's weight",
  seen: ({ charged }) => `is charged with \`${charged}()\`, while nothing uses its own weight function`,
  advice: "Name its own function in its `#[pallet::weight]`, or delete that function.",
};
