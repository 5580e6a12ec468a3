import { readFileSync } from "node:fs";
import react from "@vitejs/plugin-react";
import type { Plugin, UserConfig } from "vite";
import { defineConfig } from "vitest/config";

const GRAMMAR_FILES = ["web-tree-sitter/tree-sitter.wasm", "tree-sitter-wasms/out/tree-sitter-rust.wasm"];
const license = { fileName: "third-party-licenses.md" };

// tree-sitter's loader has an `eval` that no grammar reaches.
const checks = { eval: false };

// It imports these only when it runs in Node.
const NODE_ONLY = ["module", "fs/promises"];

const copyGrammar: Plugin = {
  name: "copy-grammar",
  generateBundle(): void {
    for (const path of GRAMMAR_FILES) {
      const source = readFileSync(new URL(`node_modules/${path}`, import.meta.url));
      this.emitFile({ type: "asset", fileName: path.split("/").at(-1), source });
    }
  },
};

// Everything is bundled, so the installed package has no dependencies.
const command: UserConfig = {
  plugins: [copyGrammar],
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: "src/cli/main.ts",
    outDir: "dist/cli",
    target: "node20",
    license,
    rolldownOptions: { checks, output: { entryFileNames: "weightdiff.js", chunkFileNames: "[name]-[hash].js" } },
  },
};

const site: UserConfig = {
  plugins: [react()],
  // Relative, so that the site works from any sub-path.
  base: "./",
  worker: { format: "es", rolldownOptions: { checks, external: NODE_ONLY } },
  build: { outDir: "dist/site", license, assetsInlineLimit: 0, rolldownOptions: { checks } },
  test: { include: ["src/**/*.test.ts", "e2e/test-forge/*.test.ts"], testTimeout: 60_000, hookTimeout: 60_000 },
};

export default defineConfig(({ mode }) => (mode === "cli" ? command : site));
