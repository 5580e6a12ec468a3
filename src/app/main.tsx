import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./app.tsx";
import { settingsOf } from "./state/link.ts";
import { IS_SAVED } from "./state/saved.ts";
import { warmUp } from "./state/stages.ts";
import { followLocation, showSaved, usePage } from "./state/store.ts";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/source.css";
import "./styles/results.css";
import "./styles/review.css";
import "./styles/findings.css";
import "./styles/charts.css";
import "./styles/code.css";
import "./styles/table.css";
import "./styles/table-narrow.css";
import "./styles/details.css";

if (IS_SAVED) void showSaved();
else {
  followLocation();
  // A link starts its own work at once, which a warm-up would only delay.
  const isAtStart = (): boolean => usePage.getState().status.kind === "start";
  if (isAtStart()) warmUp({ isWanted: isAtStart, settings: () => settingsOf(usePage.getState().link) });
}

const root = document.getElementById("root");
if (root) {
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}
