import { stripVTControlCharacters } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { paragraph } from "./text.ts";
import { shortenedTo, widthOf } from "./width.ts";

const plain = (text, width) => paragraph(text, { width, color: false }).split("\n");

test("a line breaks between words, and never between a figure and its unit", () => {
  expect(plain("it now takes 255 µs and more", 17)).toEqual(["it now takes", "255 µs and more"]);
});

test("a wide character takes two cells", () => {
  expect(plain("重み 重み 重み", 9)).toEqual(["重み 重み", "重み"]);
  expect(shortenedTo("重み重み重み", 9)).toBe("重み…重み");
});

test("a path that is longer than a line breaks after a slash", () => {
  expect(plain("runtime/src/weights/x.rs", 14)).toEqual(["runtime/src/", "weights/x.rs"]);
});

test("colour marks code, and without colour its backticks do", () => {
  expect(paragraph("`put`, again", { width: 80, color: true })).toBe("\x1b[36mput\x1b[0m, again");
  expect(plain("`put`, again", 80)).toEqual(["`put`, again"]);
});

test("any text fits, and loses nothing but spaces", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab /重é", "5 µs"), maxLength: 200, size: "max" });
  fc.assert(
    fc.property(text, fc.integer({ min: 6, max: 60 }), (each, width) => {
      const lines = stripVTControlCharacters(paragraph(each, { width, color: true }, "dim")).split("\n");
      expect(Math.max(...lines.map(widthOf))).toBeLessThanOrEqual(width);
      expect(lines.join("").replaceAll(" ", "")).toBe(each.replaceAll(" ", ""));
    }),
  );
});
