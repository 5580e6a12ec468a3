import { formatValue } from "../../../model/number-text.ts";
import type { Wording } from "./support/wording.ts";

export const noProofCharged: Wording<"no-proof-charged"> = {
  title: "No proof charged",
  verdict: "is charged nothing for proof size",
  seen: ({ item, bytes }) =>
    `charges no proof, though its comments say that reading \`${item}\` adds up to ${formatValue(BigInt(bytes), "bytes")}`,
  advice:
    "A parachain's block can then outgrow its proof limit: regenerate it with a template that writes proof sizes.",
};
