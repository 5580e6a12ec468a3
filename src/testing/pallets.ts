// Short ways to review the made-up chain of `shelf.ts`.

import { callsOf } from "../compare/types.ts";
import { sidesOf } from "./shelf.ts";
import { audit, review, told } from "./weights.ts";

export * from "./shelf.ts";

export const callsIn = async (files) => callsOf((await audit(files)).comparison);

export const reviewOf = (files, options) => review(...sidesOf(files), { scope: "affected", db: "runtime", ...options });

/** What a change brings, without the advice. */
export const findingsOf = async (files) =>
  told((await reviewOf(files)).review.findings).map((text) => text.replace(/\. [A-Z].*/, ""));
