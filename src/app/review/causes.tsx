import {
  Ban,
  Coins,
  Database,
  EyeOff,
  FileArchive,
  type LucideIcon,
  Minus,
  PenLine,
  Plus,
  ReceiptText,
  Shuffle,
  Timer,
} from "lucide-react";
import type { ReactNode } from "react";
import type { Comparison } from "../../compare/types.ts";
import { groupDigits, namesOf } from "../../model/number-text.ts";
import { causeTitle, spotlightTitle } from "../../report/words/cause-titles.ts";
import { describeFirstExample, describePooled, describeReach } from "../../report/words/causes.ts";
import { countWords } from "../../report/words/shorten.ts";
import { poolCauses } from "../../review/causes/causes.ts";
import type { Why } from "../../review/causes/types.ts";
import type { Review } from "../../review/types.ts";
import { FoldedList } from "../common/folded-list.tsx";
import { Prose } from "../common/notice.tsx";
import { FocusButton } from "./focus-button.tsx";

const SHOWN = 4;
const NAMED = 3;
/** A longer example would fill the rail, and is better read in its row. */
const EXAMPLE_WORDS = 18;

const ICONS: Record<Why["kind"], LucideIcon> = {
  storage: Database,
  unrecorded: EyeOff,
  renamed: PenLine,
  accesses: Database,
  proof: FileArchive,
  timing: Timer,
  price: Coins,
  rewired: Shuffle,
  switched: Ban,
  instruction: Coins,
  call: ReceiptText,
  added: Plus,
  removed: Minus,
};

export function Causes({
  review: { causes, spotlights },
  comparison,
}: {
  review: Review;
  comparison: Comparison;
}): ReactNode {
  if (causes.length + spotlights.length === 0) return null;
  const { shown, pooled } = poolCauses(causes);
  const footer = pooled.length > 0 && <p className="dim pooled">And {describePooled(pooled)}.</p>;
  return (
    <section className="panel" aria-label="Causes">
      <h2>
        Causes <span className="dim">why rows moved; click to list them</span>
      </h2>
      <FoldedList items={shown} shown={SHOWN} noun="cause" footer={footer}>
        {(cause) => {
          const Icon = ICONS[cause.why.kind];
          const title = causeTitle(cause, comparison);
          // The rail is narrow, and the figures say more than the pallet's name.
          const first = describeFirstExample(cause);
          const example = countWords(first) <= EXAMPLE_WORDS ? first : "";
          return (
            <li key={cause.id}>
              <FocusButton id={cause.id} aliases={cause.ids} className="entry">
                <span className="entry-head">
                  <Icon className="dim" />
                  <strong>
                    <Prose text={title} />
                  </strong>
                </span>
                <span className="entry-text">
                  <Prose text={[describeReach(cause, comparison), example].filter(Boolean).join(": ")} />
                </span>
              </FocusButton>
            </li>
          );
        }}
      </FoldedList>
      {spotlights.map((each) => (
        <FocusButton key={each.id} id={each.id} className="entry spotlight">
          <strong>{spotlightTitle(each)}</strong> <span className="badge">{groupDigits(each.rows.length)}</span>{" "}
          <Prose text={namesOf([...new Set(each.rows.map(({ row }) => row.extrinsic))], NAMED)} />
        </FocusButton>
      ))}
    </section>
  );
}
