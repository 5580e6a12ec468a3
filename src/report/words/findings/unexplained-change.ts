import type { Comparison } from "../../../compare/types.ts";
import { groupBy } from "../../../model/group-by.ts";
import { listOf, namesOf, plural } from "../../../model/number-text.ts";
import type { Edit } from "../../../review/findings/support/accounting.ts";
import type { Unfollowed } from "../../../review/findings/support/unfollowed.ts";
import { runtimeName } from "../names.ts";
import { describeTraceChange } from "./support/trace-change.ts";
import type { Wording } from "./support/wording.ts";

const NAMED = 3;

export const unexplainedChange: Wording<"unexplained-change"> = {
  title: "Weight code changed",
  verdict: "has edited weight code, with unknown effect",
  seen({ edits, bearing, scope, places, unfollowed }, comparison) {
    if (unfollowed) return describeUnfollowed(unfollowed, comparison);
    const clauses =
      bearing.length > 0
        ? [...groupBy(bearing, topicOf)].map(([topic, ofTopic]) => describeEdits(topic, ofTopic))
        : [`${verbFor(edits)} ${namesOfEdits(edits)}, with no sign that a charge depends on it`];
    if (scope !== "change") return clauses;
    const runtimes = places.map(({ runtime, file }) => runtimeName(runtime, comparison) || file);
    return [`\`${places[0]?.pallet}\` in ${listOf(runtimes, NAMED, "runtime")} ${clauses[0]}`, ...clauses.slice(1)];
  },
  advice: ({ severity }) =>
    severity === "note" ? "" : "Check in the changed lines that no call is now charged too little.",
};

export const respelled: Wording<"respelled"> = {
  title: "Rewritten, same formulas",
  seen({ places }) {
    const pallets = namesOf([...new Set(places.map(({ pallet }) => pallet))], NAMED, "pallet");
    return `The code of ${pallets} changed (${plural(places.length, "file")}), and every formula stayed the same`;
  },
};

/** Several need a subject, since their finding is about the whole change. */
function describeUnfollowed(all: readonly Unfollowed[], comparison: Comparison): string[] {
  const [first, second] = all;
  if (!first) return [];
  const pallets = namesOf([...new Set(all.map(({ place }) => place.pallet))], NAMED, "pallet");
  const runtimes = [...new Set(all.map(({ place }) => runtimeName(place.runtime, comparison)))].filter(Boolean);
  const isSeveral = all.some(({ place }) => place.pallet !== first.place.pallet) || runtimes.length > 1;
  const subject = second
    ? `${pallets}${runtimes.length > 0 ? ` in ${listOf(runtimes, NAMED, "runtime")}` : ""}${isSeveral ? ": each" : ""} `
    : "";
  const names = namesOf([...new Set(all.map(({ start }) => start.name))], NAMED, "item");
  if (first.start.kind === "runtime") return [`${subject}may hide a change of any setting`, first.cutShort ?? ""];
  const [opening, ...rest] = describeTraceChange(names, first);
  if (rest.length === 0 && first.start.kind === "function")
    return [`${subject}gives ${names} a number through another file, and it had none to compare`];
  const why =
    first.start.kind === "macro"
      ? "the macro may set weights, and cannot be expanded"
      : "its effect cannot be worked out";
  return [subject + opening, ...rest, why];
}

type Topic = "annotation" | "body" | "formula" | "file" | "code";

function topicOf({ what }: Edit): Topic {
  return what === "annotation" || what === "body" || what === "formula" || what === "file" ? what : "code";
}

function namesOfEdits(edits: readonly Edit[]): string {
  const distinct = new Set(edits.map(({ what, name }) => (what === "macro" ? `${name}!` : name)));
  const unnamed = edits.every(({ what }) => what === "use") ? "an import of database weights" : "code";
  return namesOf([...distinct].filter(Boolean), NAMED, "item") || unnamed;
}

function describeEdits(topic: Topic, edits: readonly Edit[]): string {
  const names = namesOfEdits(edits);
  switch (topic) {
    case "annotation":
      return `changes the \`#[pallet::weight]\` of ${names}, which sets what the call is charged`;
    case "body":
      return `names other weight functions in ${names}, as for a refund or a hook`;
    case "formula":
      return `changes the formula of ${names} where the values compared do not show it`;
    case "file":
      return ["changed, and its content cannot be compared", edits[0]?.name].filter(Boolean).join(": ");
    case "code":
      return `${verbFor(edits)} ${names}, whose effect cannot be worked out`;
  }
}

function verbFor(edits: readonly Edit[]): string {
  if (edits.every((edit) => !edit.old)) return "adds";
  return edits.every((edit) => !edit.new) ? "removes" : "changes";
}
