import { type KeyboardEvent, type ReactNode, useId, useState } from "react";

export interface Tab {
  readonly label: string;
  readonly content: ReactNode;
}

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/** Only the chosen tab's content is rendered, so the others load nothing. */
export function Tabs({ label, tabs }: { label: string; tabs: readonly Tab[] }): ReactNode {
  const [chosen, choose] = useState("");
  const id = useId();
  const current = Math.max(
    0,
    tabs.findIndex((tab) => tab.label === chosen),
  );

  function move(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (!step || event.altKey || event.metaKey) return;
    const index = (current + step + tabs.length) % tabs.length;
    choose(tabs[index]?.label ?? "");
    document.getElementById(`${id}-${index}`)?.focus();
  }

  return (
    <>
      <div className="tabs" role="tablist" aria-label={label} onKeyDown={move}>
        {tabs.map((tab, index) => (
          <button
            key={tab.label}
            id={`${id}-${index}`}
            type="button"
            role="tab"
            aria-selected={index === current}
            aria-controls={id}
            tabIndex={index === current ? 0 : -1}
            onClick={() => choose(tab.label)}
          >
            {tab.label}
          </button>
        ))}
      </div>
      <div key={current} id={id} className="tab-panel" role="tabpanel" aria-labelledby={`${id}-${current}`}>
        {tabs[current]?.content}
      </div>
    </>
  );
}
