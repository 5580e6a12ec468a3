import type { Wording } from "./support/wording.ts";

export const wrongChain: Wording<"wrong-chain"> = {
  title: "Wrong chain",
  verdict: "was benchmarked on the wrong chain",
  seen: ({ named, expected }) =>
    expected
      ? `was measured on \`${named}\`, where its runtime's files otherwise name \`${expected}\``
      : `was measured on \`${named}\`, which is another runtime`,
  advice: "Another runtime has other limits and storage: regenerate with this one.",
};
