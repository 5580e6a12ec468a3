import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./app.tsx";
import { IS_SAVED } from "./state/saved.ts";
import { followLocation, showSaved } from "./state/store.ts";
import { warmUpWorker } from "./worker/client.ts";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/source.css";
import "./styles/results.css";
import "./styles/review.css";
import "./styles/charts.css";
import "./styles/table.css";
import "./styles/table-narrow.css";
import "./styles/details.css";

if (IS_SAVED) void showSaved();
else {
  followLocation();
  warmUpWorker();
}

const root = document.getElementById("root");
if (root) {
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}
