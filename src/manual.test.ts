// The manual's links, and the source's pointers to it, must lead somewhere.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

const textOf = (path: string): string => readFileSync(join(ROOT, path), "utf8");
const proseOf = (page: string): string => textOf(page).replace(/^```.*?^```/gms, "");

function filesIn(folder: string): string[] {
  return readdirSync(join(ROOT, folder), { withFileTypes: true })
    .filter(({ name }) => name !== "node_modules")
    .flatMap((entry) => (entry.isDirectory() ? filesIn(join(folder, entry.name)) : join(folder, entry.name)));
}

/** GitHub makes a heading's anchor by dropping its punctuation and putting a hyphen for each space. */
function anchorsOf(page: string): string[] {
  return Array.from(proseOf(page).matchAll(/^#+ (.+)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

/** `target` is a path from the root, with or without an anchor. */
function resolves(target: string): boolean {
  const [path, anchor] = target.split("#");
  return existsSync(join(ROOT, path)) && (anchor === undefined || anchorsOf(path).includes(anchor));
}

const PAGES = ["README.md", ...filesIn("docs").filter((path) => path.endsWith(".md"))];

test.each(PAGES)("every relative link and picture in %s resolves", (page) => {
  const links = Array.from(
    proseOf(page).matchAll(/\]\(([^)\s]+)|\b(?:src|srcset)="([^"]+)"/g),
    ([, markdown, html]) => markdown ?? html,
  ).filter((link) => !/^[a-z]+:/.test(link));
  const fromRoot = (link: string): string => (link.startsWith("#") ? page + link : join(dirname(page), link));
  expect(links.filter((link) => !resolves(fromRoot(link)))).toEqual([]);
});

test("every page of the manual that the source names exists", () => {
  const broken = ["src", "e2e", "scripts"]
    .flatMap(filesIn)
    .flatMap((file) =>
      (textOf(file).match(/(?<![\w-])docs\/[\w/-]+\.(?:md|png)(?:#[\w-]+)?/g) ?? [])
        .filter((target) => !resolves(target))
        .map((target) => `${file}: ${target}`),
    );
  expect(broken).toEqual([]);
});
