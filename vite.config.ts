import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import react from "@vitejs/plugin-react";
import type { Plugin, UserConfig } from "vite";
import { defineConfig } from "vitest/config";
import { reportTemplate } from "./scripts/report-template.ts";
import { REPORT_TEMPLATE } from "./src/pipeline/saved-report.ts";

const GRAMMAR_FILES = ["web-tree-sitter/tree-sitter.wasm", "tree-sitter-wasms/out/tree-sitter-rust.wasm"];
const license = { fileName: "third-party-licenses.md" };

// tree-sitter's loader has an `eval` that no grammar reaches.
const checks = { eval: false };

// It imports these only when it runs in Node.
const NODE_ONLY = ["module", "fs/promises"];

// Vite's list of licences misses the worker's code and what is shipped as an asset.
const UNLISTED_LICENSES = [
  "@fontsource-variable/inter/LICENSE",
  "@fontsource-variable/jetbrains-mono/LICENSE",
  "@noble/hashes/LICENSE",
  "fastest-levenshtein/LICENSE.md",
  "idb-keyval/LICENCE",
  "p-limit/license",
  "picomatch/LICENSE",
  "smol-toml/LICENSE",
  "tree-sitter-wasms/LICENSE",
  "web-tree-sitter/LICENSE",
  "yocto-queue/license",
];

function copyFromPackages(paths: readonly string[], nameOf: (path: string) => string): Plugin {
  return {
    name: "copy-from-packages",
    generateBundle(): void {
      for (const path of paths) {
        const source = readFileSync(new URL(`node_modules/${path}`, import.meta.url));
        this.emitFile({ type: "asset", fileName: nameOf(path), source });
      }
    },
  };
}

// Any host may be a forge, so `connect-src` is wide. Scripts and styles come from the site alone.
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self' https: http:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const ICON = `data:image/svg+xml,${encodeURIComponent(readFileSync(new URL("public/icon.svg", import.meta.url), "utf8"))}`;

// Only in the build: the development server injects scripts and styles.
const head: Plugin = {
  name: "head",
  apply: "build",
  transformIndexHtml: (html) => ({
    // Chromium fetches a linked icon again whenever the page's address changes, as it does with every filter.
    html: html.replace("./icon.svg", ICON),
    tags: [
      { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: POLICY }, injectTo: "head-prepend" },
    ],
  }),
};

// Everything is bundled, so the installed package has no dependencies.
const command: UserConfig = {
  plugins: [copyFromPackages(GRAMMAR_FILES, basename)],
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: "src/cli/main.ts",
    outDir: "dist/cli",
    target: "node20",
    license,
    rolldownOptions: {
      checks, // The launcher runs it as a script, which cannot `import()`.
      output: { format: "cjs", entryFileNames: "command.cjs", chunkFileNames: "[name].cjs", dynamicImportInCjs: false },
    },
  },
};

const site: UserConfig = {
  plugins: [react(), head, copyFromPackages(UNLISTED_LICENSES, (path) => `licenses/${basename(dirname(path))}.txt`)],
  // Relative, so that the site works from any sub-path.
  base: "./",
  worker: { format: "es", rolldownOptions: { checks, external: NODE_ONLY } },
  build: { outDir: "dist/site", license, assetsInlineLimit: 0, rolldownOptions: { checks } },
  test: {
    include: ["src/**/*.test.ts", "e2e/test-forge/*.test.ts"],
    setupFiles: ["src/testing/setup.ts"],
    chaiConfig: { truncateThreshold: 400 },
    // The default leaves one core idle.
    maxWorkers: "100%",
    isolate: false,
    unstubGlobals: true,
    // The slowest property test takes 15 s alone, and several times that beside the build on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 60_000,
  },
};

// A report holds parsed files, so it needs no parser.
const withoutParser: Plugin = {
  name: "without-parser",
  load: (id) => (id.includes("/worker/worker.ts") ? "" : null),
};

const report: UserConfig = {
  plugins: [react(), reportTemplate(REPORT_TEMPLATE, ICON)],
  publicDir: false,
  // From a file on disk, Chromium starts no module as a worker.
  worker: { format: "iife", plugins: () => [withoutParser] },
  build: {
    outDir: "dist/site",
    emptyOutDir: false,
    assetsInlineLimit: Number.POSITIVE_INFINITY,
    modulePreload: false,
    cssCodeSplit: false,
    chunkSizeWarningLimit: Number.POSITIVE_INFINITY,
    rolldownOptions: { output: { codeSplitting: false } },
  },
};

export default defineConfig(({ mode }) => (mode === "cli" ? command : mode === "report" ? report : site));
