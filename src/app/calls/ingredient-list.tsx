import { type ReactNode, useMemo } from "react";
import type { CallSides, Comparison } from "../../compare/types.ts";
import { groupDigits } from "../../model/number-text.ts";
import type { Passage } from "../../model/passage.ts";
import { formatRange } from "../../model/ranges.ts";
import type { LinkTo } from "../../model/revision.ts";
import type { SourceItem } from "../../model/source-item.ts";
import { describeMove } from "../../report/words/moves.ts";
import { describeValue } from "../../report/words/rows.ts";
import { FoldedList } from "../common/folded-list.tsx";
import { LineLink } from "../common/links.tsx";
import { RowButton } from "../common/row-button.tsx";
import { LazyCodeDiff } from "../diff/lazy.tsx";
import { type Ingredient, ingredientsOf, largestArguments } from "./ingredients.ts";

const SHOWN = 6;
/** Longer code is left to its link. */
const SHORT_CODE = 110;

interface Props {
  readonly sides: CallSides;
  readonly linkTo: LinkTo;
}

export function IngredientList({ sides, comparison, linkTo }: Props & { comparison: Comparison }): ReactNode {
  const ingredients = useMemo(() => ingredientsOf(sides, comparison), [sides, comparison]);
  if (ingredients.length === 0) return null;
  const important = ingredients.filter(({ row, isEdited }) => row || isEdited).length;
  return (
    <div className="ingredients">
      <h4>It is worked out from</h4>
      <FoldedList items={ingredients} shown={Math.max(SHOWN, important)} noun="name">
        {(ingredient) => <Item key={ingredient.key} ingredient={ingredient} sides={sides} linkTo={linkTo} />}
      </FoldedList>
    </div>
  );
}

function Item({ ingredient, sides, linkTo }: Props & { ingredient: Ingredient }): ReactNode {
  const { name, row, isEdited, old, new: next } = ingredient;
  const side = next ? "new" : "old";
  const source = ingredient[side];
  if (!source) return null;
  const code = source.text?.replace(/\s+/g, " ").trim() ?? "";
  const hasDiff = isEdited && old && next;
  const passed = largestArguments(sides[side]).filter((each) => each.name === name && each.file === source.file);
  return (
    <li>
      <span className="name">
        {row ? <RowButton row={row} /> : <span className="path">{name}</span>}
        {isEdited && <span className="badge changed">{hasDiff ? "edited" : `${side} side only`}</span>}
      </span>
      <span className="meaning">
        {row && (
          <span className="dim">
            its row: {row.change === "unchanged" ? describeValue(row, "new", "time") : describeMove(row, "time")}
          </span>
        )}
        {!row && !hasDiff && code.length <= SHORT_CODE && <span className="path dim">{code}</span>}
        {passed.map(({ parameter, most, benchmarked }) => (
          <span key={parameter} className={benchmarked && most > benchmarked.max ? "beyond" : "dim"}>
            gets <code>{parameter}</code> up to {groupDigits(most)};{" "}
            {benchmarked ? `benchmarked for ${formatRange(benchmarked)}` : "its file gives no range"}
          </span>
        ))}
      </span>
      {hasDiff ? (
        <LazyCodeDiff passages={{ old: passageOf(old), new: passageOf(next) }} linkTo={linkTo} />
      ) : (
        <LineLink side={side} path={source.file} line={source.line} linkTo={linkTo} isShort={row !== undefined} />
      )}
    </li>
  );
}

function passageOf({ file, line, text, code }: SourceItem): Passage {
  return { path: file, line, text: text ?? code };
}
