import { CircleHelp, FileMinus2, FileSymlink, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { isOneSided } from "../../compare/types.ts";
import type { View } from "../../compare/view.ts";
import { groupDigits } from "../../model/number-text.ts";
import { KINDS, type Kind } from "../../model/settings.ts";
import { unpricedCalls } from "../calls/unpriced-calls.tsx";
import { KindIcon } from "../common/kind-icon.tsx";
import { revealRows } from "../common/rows-focus.ts";
import type { List } from "../state/link.ts";
import { pickRows, setLink, usePage } from "../state/store.ts";

export function Counts({ view: { comparison, counts, filters } }: { view: View }): ReactNode {
  const list = usePage(({ link }) => link.list);
  const hints: Record<Kind, string> = {
    increased: `Some measure rose by ${filters.threshold}% or more`,
    decreased: `Some measure fell by ${filters.threshold}% or more, and none rose as much`,
    added: "Only on the new side",
    removed: "Only on the old side",
    unchanged: "The same value in every measure shown",
    hidden: `Changed by less than ${filters.threshold}% in every measure shown`,
  };
  const listCount = (name: List, count: number, icon: ReactNode, hint: string): ReactNode => (
    <Count
      label={labelOf(name, count)}
      count={count}
      icon={icon}
      hint={hint}
      isOn={list === name}
      className={name === "problems" ? "alarming" : ""}
      onClick={() => {
        setLink({ list: list === name ? "" : name }, true);
        revealRows();
      }}
    />
  );
  return (
    <section className="counts" aria-label="Summary">
      {(isOneSided(comparison) ? [] : KINDS).map((kind) => {
        const isOn = filters.kinds.includes(kind);
        return (
          <Count
            key={kind}
            label={kind}
            count={counts[kind]}
            icon={<KindIcon kind={kind} />}
            hint={hints[kind]}
            isOn={isOn}
            onClick={() => {
              pickRows(isOn ? {} : { kinds: [kind] });
              revealRows();
            }}
          />
        );
      })}
      {listCount("moved", comparison.renames.length, <FileSymlink />, "Files that were followed to a new path")}
      {listCount("skipped", comparison.skipped.length, <FileMinus2 />, `Files without ${comparison.words.cost}s`)}
      {listCount(
        "unpriced",
        unpricedCalls(comparison).length,
        <CircleHelp />,
        "Their annotations could not be evaluated",
      )}
      {listCount("problems", comparison.problems.length, <TriangleAlert />, "What could not be evaluated")}
    </section>
  );
}

function labelOf(list: List, count: number): string {
  if (list === "unpriced") return `${count === 1 ? "call" : "calls"} without a number`;
  return list === "problems" && count === 1 ? "problem" : list;
}

interface CountProps {
  readonly label: string;
  readonly count: number;
  readonly icon: ReactNode;
  readonly hint: string;
  readonly isOn: boolean;
  readonly className?: string;
  readonly onClick: () => void;
}

function Count({ label, count, icon, hint, isOn, className = "", onClick }: CountProps): ReactNode {
  if (count === 0 && !isOn) return null;
  return (
    <button type="button" className={`count ${className}`} aria-pressed={isOn} title={hint} onClick={onClick}>
      {icon}
      <strong>{groupDigits(count)}</strong> <span>{label}</span>
    </button>
  );
}
