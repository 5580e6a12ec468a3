import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./app.tsx";
import { preloadCharts } from "./charts/lazy.tsx";
import { followLocation, usePage } from "./state/store.ts";
import { warmUpWorker } from "./worker/client.ts";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/source.css";
import "./styles/results.css";
import "./styles/review.css";
import "./styles/table.css";
import "./styles/table-narrow.css";
import "./styles/details.css";

followLocation();
warmUpWorker();

const root = document.getElementById("root");
if (root) {
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}
// With a comparison under way, its rows come first.
if (usePage.getState().status.kind === "start") setTimeout(preloadCharts);
