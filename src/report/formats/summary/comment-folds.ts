// What the comment folds away, and what it says of all that it has no room for.

import { type Comparison, isOneSided } from "../../../compare/types.ts";
import { DEFAULT_PATH_PATTERN } from "../../../model/formats.ts";
import { groupBy } from "../../../model/group-by.ts";
import { capitalised, listOf, plural } from "../../../model/number-text.ts";
import { POLICY_FILE } from "../../../model/policy.ts";
import type { LinkTo } from "../../../model/revision.ts";
import { poolCauses } from "../../../review/causes/causes.ts";
import type { Finding } from "../../../review/finding.ts";
import { notableAcceptances } from "../../../review/policy/notable-acceptances.ts";
import { splitProblems } from "../../../review/problems.ts";
import { factorOf } from "../../../review/rows/large-moves.ts";
import { leadingChange } from "../../../review/rows/own-change.ts";
import type { ReviewedView } from "../../../review/types.ts";
import { describeBlindSpots } from "../../words/blind-spots.ts";
import { spotlightTitle } from "../../words/cause-titles.ts";
import { describePooled } from "../../words/causes.ts";
import { describeDrift } from "../../words/drift.ts";
import { describeAcceptance } from "../../words/policy.ts";
import { describeCaveats } from "../../words/settings.ts";
import { byteLength, clipped, formatFactor, shortName } from "../../words/shorten.ts";
import { acceptEntry } from "../accept-entry.ts";
import { bullets, code, details, escapeMarkdown, paragraphs, prose } from "../markdown.ts";
import { namedFindings, wholeFinding } from "./comment-findings.ts";
import type { Entry, Table } from "./comment-table.ts";
import { fit, type Line } from "./fit.ts";
import { causeLine, changedLines, problemLine, settingLines } from "./summary-lines.ts";

/** With the line break that ends it. */
const MOST_BYTES = 20_000 - 1;
/** A small change gets a small comment, as long as that costs only notes and the like. */
const SMALL = { rows: 6, bytes: 3_000 - 2 };
/** No one line may crowd out the rest. */
const LONGEST_LINE = 2_500;
/** A comment is no place to page through a table. */
const FOLDED_ROWS = 20;
const FOLDED_PROBLEMS = 10;
const OFFERED_ENTRIES = 3;

/** What is kept longest comes first. Each is also the noun by which it is counted when left out. */
const RANKS = [
  "error",
  "setting",
  "large rise",
  "acceptance",
  "warning",
  "problem",
  "cause",
  "detail",
  "note",
  "row",
] as const;
type Noun = (typeof RANKS)[number];

interface Item extends Line {
  readonly noun: Noun;
  /** How many of its noun it stands for. */
  readonly count: number;
}

interface Fold {
  readonly label: string;
  readonly items: readonly Item[];
  readonly write?: (kept: readonly Item[]) => string;
}

interface Parts {
  readonly entries: readonly Entry[];
  readonly table: Table;
  readonly linkTo: LinkTo | undefined;
}

/** How many of each are in sight. */
interface Shown {
  readonly rows: number;
  readonly causes: number;
}

function item(noun: Noun, text: string, count = 1): Item {
  return { text, noun, count, rank: RANKS.indexOf(noun) };
}

/** Gives a function that completes the open part of a comment. */
export function createFolder(view: ReviewedView, parts: Parts): (open: string, shown: Shown) => string {
  const { review, comparison } = view;
  const errors = review.findings.flatMap(({ findings }) => findings.filter(({ severity }) => severity === "error"));
  const described = errors.map((error) => item("error", wholeFinding(error, comparison)));
  const named = namedFindings(errors, comparison).map(({ text, count }) => item("error", text, count));
  const [findings, settings] = [findingsFold(view, parts.linkTo), settingsFold(view)];
  const problems = splitProblems(comparison).inChanged.length - FOLDED_PROBLEMS;
  return (open, shown) => {
    const others = [
      acceptFold(errors),
      risesFold(view, parts, shown),
      causesFold(view, shown),
      rowsFold(parts, shown),
      settings,
    ];
    const rows = parts.entries.slice(shown.rows + FOLDED_ROWS).reduce((sum, { alike }) => sum + alike + 1, 0);
    const unlisted = [item("row", "", rows), item("problem", "", problems)].filter(({ count }) => count > 0);
    /** Nothing, if it would lose a `needed` item or one that ranks above. */
    const attempt = (errorItems: readonly Item[], bytes: number, needed?: Noun): string => {
      const folds = [{ ...findings, items: [...errorItems, ...findings.items] }, ...others];
      const items = folds.flatMap((fold) => fold.items);
      const eligible = items.filter(({ noun, text }) => noun === "error" || byteLength(text) <= LONGEST_LINE);
      const write = (keeps: (line: Line) => boolean): string =>
        paragraphs([
          open,
          ...folds.map((fold) => writeFold(fold, fold.items.filter(keeps))),
          closing(view, [...items.filter((each) => !keeps(each)), ...unlisted]),
        ]);
      const { text, isKept } = fit(eligible, write, (whole) => byteLength(whole) <= bytes);
      return needed && eligible.some((each) => each.rank <= RANKS.indexOf(needed) && !isKept(each)) ? "" : text;
    };
    return (
      (view.rows.length <= SMALL.rows && attempt(described, SMALL.bytes, "problem")) ||
      attempt(described, MOST_BYTES, "large rise") ||
      attempt(named, MOST_BYTES)
    );
  };
}

function writeFold({ label, write = listed }: Fold, kept: readonly Item[]): string {
  return kept.length > 0 ? details(label, write(kept)) : "";
}

function listed(items: readonly Item[]): string {
  return bullets(items.map(({ text }) => text));
}

/** Without the errors, which are worded to suit the room. */
function findingsFold(view: ReviewedView, linkTo: LinkTo | undefined): Fold {
  const { review, comparison } = view;
  const findings = review.findings.flatMap((group) => group.findings);
  const lesser = (severity: "warning" | "note"): Item[] =>
    findings.flatMap((each) => (each.severity === severity ? item(severity, wholeFinding(each, comparison)) : []));
  const problems = splitProblems(comparison).inChanged.slice(0, FOLDED_PROBLEMS);
  const accepted = notableAcceptances(view).map((entry) =>
    item("acceptance", `Accepted: ${prose(clipped(describeAcceptance(entry), 150))}`),
  );
  return {
    label: findings.length + accepted.length > 0 ? "Findings in detail" : "What was not read",
    items: [
      ...accepted,
      ...lesser("warning"),
      ...describeBlindSpots(comparison).map((text) => item("problem", prose(clipped(text, 100)))),
      ...changedLines(view, linkTo).map((text) => item("detail", `Changed lines of ${text}`)),
      ...problems.map((problem) => item("problem", `Could not be read: ${problemLine(problem)}`)),
      ...lesser("note"),
    ],
  };
}

/** For the errors alone: they fail the usual gate, and a warning's entry is on the page and in the JSON. */
function acceptFold(errors: readonly Finding[]): Fold {
  const entries = errors.slice(0, OFFERED_ENTRIES).flatMap((error) => acceptEntry(error) ?? []);
  return {
    label: "If an error is intended",
    items: entries.map((entry) => item("detail", inertToml(entry))),
    write: (kept) =>
      `Add it to \`${POLICY_FILE}\`, with a reason.\n\n\`\`\`toml\n${paragraphs(kept.map(({ text }) => text))}\n\`\`\``,
  };
}

/** Markdown has no escapes in a code block, so TOML's keep a name from ending it, forging the marker or making a link. */
function inertToml(text: string): string {
  const hex = (sign: string): string => (sign.codePointAt(0) ?? 0).toString(16).padStart(4 * sign.length, "0");
  const escaped = (sign: string): string => `\\${sign.length > 1 ? "U" : "u"}${hex(sign)}`;
  return text.replace(/[^\w\n "[\]=./:()\\µ,-]|:(?=\/\/)|(?<=www)\./giu, escaped);
}

/** By name alone, so that there is room for hundreds. */
function risesFold({ review }: ReviewedView, { entries }: Parts, shown: Shown): Fold {
  const inSight = new Set(entries.slice(0, shown.rows).map(({ row }) => row));
  const headings = new Map<Item, { title: string; pallet: string }>();
  for (const spotlight of review.spotlights) {
    if (spotlight.rows.every(({ row }) => inSight.has(row))) continue;
    for (const [pallet, own] of groupBy(spotlight.rows, ({ row }) => row.pallet)) {
      for (const [name, [first]] of groupBy(own, ({ row }) => row.extrinsic)) {
        const factor = formatFactor(factorOf(first && leadingChange(first.row, spotlight.measure)));
        const text =
          code(shortName(name, 120)) + (spotlight.kind === "doubled-base" ? "" : ` ${escapeMarkdown(factor)}`);
        headings.set(item("large rise", text), { title: spotlightTitle(spotlight), pallet: code(shortName(pallet)) });
      }
    }
  }
  const by = (key: "title" | "pallet") => (each: Item) => headings.get(each)?.[key];
  const pallets = (own: readonly Item[]): string[] =>
    [...groupBy(own, by("pallet"))].map(
      ([pallet, calls]) => `- ${pallet}: ${calls.map(({ text }) => text).join(", ")}`,
    );
  return {
    label: review.spotlights.some(({ kind }) => kind === "proof-only")
      ? "What doubled, or grew in proof alone"
      : "What doubled",
    items: [...headings.keys()],
    write: (kept) =>
      paragraphs([...groupBy(kept, by("title"))].flatMap(([title, own]) => [`**${title}**`, pallets(own).join("\n")])),
  };
}

function causesFold({ review, comparison }: ReviewedView, inSight: Shown): Fold {
  const { shown, pooled } = poolCauses(review.causes);
  const more = review.causes.length - inSight.causes;
  const drift = review.drift.map((each) => item("detail", `Drift of ${prose(describeDrift(each, comparison))}`));
  return {
    label: capitalised(
      listOf([...(more > 0 ? [plural(more, "more cause")] : []), ...(drift.length > 0 ? ["drift"] : [])]),
    ),
    items: [
      ...shown.slice(inSight.causes).map((cause) => item("cause", causeLine(cause, comparison, 1))),
      ...(pooled.length > 0 ? [item("cause", describePooled(pooled), pooled.length)] : []),
      ...drift,
    ],
  };
}

function rowsFold({ entries, table }: Parts, shown: Shown): Fold {
  return {
    label: shown.rows > 0 ? "More rows" : "Rows",
    items: entries
      .slice(shown.rows, shown.rows + FOLDED_ROWS)
      .map((entry) => item("row", table.line(entry), entry.alike + 1)),
    write: (kept) => [table.head, ...kept.map(({ text }) => text)].join("\n"),
  };
}

function settingsFold(view: ReviewedView): Fold {
  const comparison = isOneSided(view.comparison) ? view.comparison : touchedPart(view);
  const pathPattern = comparison.pathPattern === DEFAULT_PATH_PATTERN ? "" : comparison.pathPattern;
  const blind = describeBlindSpots(comparison);
  const caveats = describeCaveats(comparison).filter((text) => !blind.includes(text));
  const unread = comparison.unreadFiles > 0 ? [`${plural(comparison.unreadFiles, "identical file")} not read`] : [];
  const lines = [...settingLines(view, { ...comparison, pathPattern }), ...unread, ...caveats.map(prose)];
  return { label: "Settings", items: lines.map((text) => item("setting", text)) };
}

/** The prices of a runtime that the change leaves alone bear on nothing in the comment. */
function touchedPart({ comparison, named, review }: ReviewedView): Comparison {
  const touched = new Set([
    ...named.flatMap(({ row }) => (row.change === "unchanged" ? [] : row.runtime)),
    ...review.findings.flatMap(({ findings }) => findings.map(({ runtime }) => runtime)),
  ]);
  const pricing = new Map([...comparison.pricing].filter(([runtime]) => touched.has(runtime)));
  return pricing.size > 0 ? { ...comparison, pricing } : { ...comparison, measures: [] };
}

function closing({ review, comparison }: ReviewedView, cut: readonly Item[]): string {
  const existing = review.existing.flatMap(({ findings }) => findings);
  const { inUnchanged } = splitProblems(comparison);
  const old = [
    ...(existing.length > 0 ? [plural(existing.length, "finding")] : []),
    ...(inUnchanged.length > 0 ? [plural(inUnchanged.length, "unreadable function")] : []),
  ];
  const groups = groupBy(
    cut.toSorted((a, b) => a.rank - b.rank),
    ({ noun }) => noun,
  );
  const counts = [...groups].map(([noun, own]) =>
    plural(
      own.reduce((sum, { count }) => sum + count, 0),
      noun,
    ),
  );
  const sentences = [
    ...(old.length > 0 ? [`From before this change: ${listOf(old)}.`] : []),
    ...(counts.length > 0 ? [`Left out: ${counts.join(", ")}.`] : []),
  ];
  return sentences.length > 0 ? `<sub>${sentences.join(" ")} See \`--format full-summary\`.</sub>` : "";
}
