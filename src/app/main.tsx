import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./app.tsx";
import { followLocation } from "./state/store.ts";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/source.css";
import "./styles/results.css";
import "./styles/table.css";
import "./styles/table-narrow.css";
import "./styles/details.css";

followLocation();

const root = document.getElementById("root");
if (root) {
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}
