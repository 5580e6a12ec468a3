import type { ReactNode } from "react";

const KEYS: [keys: string[], action: string][] = [
  [["/"], "Search"],
  [["Enter"], "In the search, go to the rows; on a row, open it"],
  [["Esc"], "Close the open row"],
  [["↓", "↑", "j", "k"], "Next and previous row"],
  [["Page Down", "Page Up"], "Twenty rows on or back"],
  [["Home", "End"], "First and last row"],
  [["?"], "This list"],
];

export function KeyList(): ReactNode {
  return (
    <dl className="key-list">
      {KEYS.map(([keys, action]) => (
        <div key={action}>
          <dt>
            {keys.map((key) => (
              <kbd key={key}>{key}</kbd>
            ))}
          </dt>
          <dd>{action}</dd>
        </div>
      ))}
    </dl>
  );
}
