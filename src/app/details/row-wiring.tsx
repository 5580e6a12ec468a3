import type { ReactNode } from "react";
import { type Comparison, type Row, rowKey } from "../../compare/types.ts";
import type { LinkTo } from "../../model/revision.ts";
import { describeMove } from "../../report/words/moves.ts";
import { describeUsage } from "../../report/words/rows.ts";
import { OutLink, Path } from "../common/links.tsx";
import { Prose } from "../common/notice.tsx";
import { RowButton } from "../common/row-button.tsx";

/** The row's file, where the runtime uses it, and how it is tied to XCM instructions. */
export function RowWiring({
  row,
  comparison,
  linkTo,
}: {
  row: Row;
  comparison: Comparison;
  linkTo: LinkTo;
}): ReactNode {
  const { usage } = row.source;
  // A gas schedule belongs to no runtime.
  const use = row.measures.time && !row.call ? describeUsage(usage) : undefined;
  const benchmarks =
    (row.new ?? row.old)?.function.instruction?.benchmarks.map(({ file, name }) => rowKey(file, name)) ?? [];
  const isMadeOfIt = (other: Row): boolean =>
    (other.new ?? other.old)?.function.instruction?.benchmarks.some(
      ({ file, name }) => rowKey(file, name) === row.key,
    ) === true;
  const related = comparison.rows.filter((other) => benchmarks.includes(other.key) || isMadeOfIt(other));
  return (
    <ul className="row-review wiring">
      <li>
        <Path path={row.file} />
        {row.oldFile && (
          <>
            {" was "}
            <Path path={row.oldFile} />
          </>
        )}
      </li>
      {use && (
        <li>
          <Prose text={use} />
          {usage.at && (
            <>
              {" at "}
              <OutLink className="path" href={linkTo(row.new ? "new" : "old", usage.at.file, usage.at.line)}>
                <Path path={`${usage.at.file}:${usage.at.line}`} />
              </OutLink>
            </>
          )}
        </li>
      )}
      {related.map((other) => (
        <li key={other.key}>
          {benchmarks.length > 0 ? "It is made of the benchmark" : "It is charged through the XCM instruction"}{" "}
          <RowButton row={other} />: {describeMove(other, "time")}
        </li>
      ))}
    </ul>
  );
}
