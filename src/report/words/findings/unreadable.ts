import type { Problem } from "../../../compare/types.ts";
import { namesOf } from "../../../model/number-text.ts";
import type { Wording } from "./support/wording.ts";

const NAMED = 3;

export const unreadable: Wording<"unreadable"> = {
  title: "Cannot be read",
  seen({ problems }) {
    const ofFile = problems.find(({ extrinsic }) => !extrinsic);
    const shown = ofFile ?? problems[0];
    const more = !ofFile && problems.length > 1 ? ", and more" : "";
    return `${describeLoss(problems)}: ${shown?.message} (line ${shown?.line}${more})`;
  },
  short: ({ problems }) => describeLoss(problems),
};

function describeLoss(problems: readonly Problem[]): string {
  if (problems.some(({ extrinsic }) => !extrinsic)) return "can no longer be read in full";
  const names = [...new Set(problems.flatMap(({ extrinsic }) => extrinsic ?? []))];
  return `has no number for ${namesOf(names, NAMED, "function")} any more`;
}
