import { expect, test } from "vitest";
import { lineLinker, parseAddress, remoteWebUrl } from "./address.ts";
import { checkToken, tokenOrigin } from "./token.ts";

const github = { origin: "https://github.com", path: "o/r.js", kind: "github" };
const gitlab = { origin: "https://gitlab.com", path: "g/sub/r", kind: "gitlab" };

test.each([
  ["https://github.com/o/r.js/pull/12", github, { request: 12 }],
  ["https://www.github.com/o/r.js/pull/12/files?w=1#diff-ab12", github, { request: 12 }],
  ["github.com/o/r.js/pull/12#3", github, { request: 12 }],
  [" <https://github.com/o/r.js/pull/12.diff> ", github, { request: 12 }],
  ["[title](https://github.com/o/r.js/pull/12)", github, { request: 12 }],
  ["https://user:secret@github.com/o/r.js/pull/12.", github, { request: 12 }],
  ["o/r.js#12", github, { request: 12 }],
  ["o/r.js", github, {}],
  ["o/r.js v1 release/2", github, { old: "v1", new: "release/2" }],
  ["https://github.com/o/r.js.git", github, {}],
  ["git@github.com:o/r.js.git", github, {}],
  ["ssh://git@ssh.github.com:443/o/r.js.git", github, {}],
  ["https://github.com/o/r.js/tree/main/src", github, {}],
  ["https://github.com/o/r.js/compare/v1...fork:a/b?expand=1", github, { old: "v1...fork:a/b" }],
  ["https://github.com/o/r.js/compare/v1%5E..v2", github, { old: "v1^..v2" }],
  ["https://github.com/o/r.js/compare/topic", github, { old: "HEAD...topic" }],
  ["https://github.com/o/r.js/commit/abc1234#r1", github, { old: "abc1234^", new: "abc1234" }],
  ["https://gitlab.com/g/sub/r/-/merge_requests/7/diffs?view=inline#note_1", gitlab, { request: 7 }],
  ["https://gitlab.com/g/sub/r/merge_requests/7", gitlab, { request: 7 }],
  ["g/sub/r!7", gitlab, { request: 7 }],
  ["git@gitlab.com:g/sub/r.git", gitlab, {}],
  ["https://gitlab.com/g/sub/r/-/compare/a...b?straight=true", gitlab, { old: "upstream:a..b" }],
  ["https://gitlab.com/g/sub/r/-/compare/a...b?from_project_id=7", gitlab, { old: "7:a...b" }],
  [
    "https://code.example.test:8443/o/r/pull/3",
    { origin: "https://code.example.test:8443", path: "o/r", kind: "github" },
    { request: 3 },
  ],
  ["https://code.example.test/o/r", { origin: "https://code.example.test", path: "o/r" }, {}],
  ["https://github.com@other.example.test/o/r", { origin: "https://other.example.test", path: "o/r" }, {}],
])("reads %s", (text, repository, rest) => {
  expect(parseAddress(text)).toEqual({ repository, ...rest });
});

test.each(["ghp_secret", "https://github.com/secret", "javascript:secret/a/b", "https://github.com/o/..%2Fsecret"])(
  "refuses %s without repeating it",
  (text) => {
    expect(() => parseAddress(text)).toThrow(/^(?!.*secret).*Paste a pull/);
  },
);

test("links to a line", () => {
  expect(lineLinker({ new: { commit: "abc" } }, gitlab)("new", "a b/#.rs", 3)).toBe(
    "https://gitlab.com/g/sub/r/-/blob/abc/a%20b/%23.rs#L3",
  );
});

test("a remote's address loses its password, and one on disk has none", () => {
  expect(["https://u:p@github.com/o/r.git", "../o/r", "/srv/r.git"].map(remoteWebUrl)).toEqual([
    "https://github.com/o/r",
    undefined,
    undefined,
  ]);
});

test("a token is tied to an HTTPS origin", () => {
  expect(["api.github.com", "https://Code.example.test:8443/x"].map(tokenOrigin)).toEqual([
    "https://github.com",
    "https://code.example.test:8443",
  ]);
  expect(() => tokenOrigin("http://code.example.test")).toThrow(/plain HTTP/);
  expect(checkToken(" Bearer abc\n")).toBe("abc");
  expect(() => checkToken("a b")).toThrow(/not a token/);
});
