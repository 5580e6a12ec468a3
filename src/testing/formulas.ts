// Made-up formulas for property tests, and their text in each dialect and layout.

import fc from "fast-check";

const amount = fc.oneof(fc.constant(0n), fc.bigInt(1n, 9n), fc.bigInt(0n, 10n ** 13n));
const count = fc.bigInt(0n, 5n);
const term = fc.record({ time: amount, proof: amount, reads: count, writes: count });
const range = fc.tuple(fc.nat(20), fc.nat(1000)).map(([min, more]) => [min, min + more]);

export const formula = fc.record({
  base: term,
  slopes: fc.dictionary(fc.constantFrom("a", "n", "x"), fc.tuple(term, range), { noNullPrototype: true }),
});

/** Worked out here, apart from the model. */
export function valueOfFormula({ base, slopes }, measure, point) {
  return Object.entries(slopes).reduce(
    (sum, [name, [slope]]) => sum + slope[measure] * BigInt(point[name]),
    base[measure],
  );
}

const times = (weight, name, cast) => (name ? `${weight}.saturating_mul(${name}${cast})` : weight);
const storage = (counted) => (t, n, name) =>
  ["reads", "writes"].map((access) => `T::DbWeight::get().${access}(${counted(n(t[access]), name)})`);

/** Each gives the terms of a base or a slope. */
const DIALECTS = {
  2020: (t, n, name) => [
    times(`(${n(t.time)} as Weight)`, name, " as Weight"),
    ...storage((x, c) => (c ? times(`(${x} as Weight)`, c, " as Weight") : `${x} as Weight`))(t, n, name),
  ],
  2022: (t, n, name) => [
    times(`Weight::from_ref_time(${n(t.time)} as u64)`, name, " as u64"),
    times(`Weight::from_proof_size(${n(t.proof)})`, name, ".into()"),
    ...storage((x, c) => times(`(${x} as u64)`, c, " as u64"))(t, n, name),
  ],
  2025: (t, n, name) => [
    times(`Weight::from_parts(${n(t.time)}, ${n(t.proof)})`, name, ".into()"),
    ...storage((x, c) => (c ? times(`(${x}_u64)`, c, ".into()") : x))(t, n, name),
  ],
  hand: (t, n, name) =>
    [
      `(Weight::from_parts(${n(t.time)}, ${n(t.proof)}) + RocksDbWeight::get().reads_writes(${n(t.reads)}, ${n(t.writes)}))`,
    ].map((weight) => (name ? `(${weight} * u64::from(${name}))` : weight)),
};

const NUMBERS = {
  plain: String,
  grouped: (value) => value.toLocaleString("en-US").replaceAll(",", "_"),
  hex: (value) => `0x${value.toString(16)}`,
};

export const style = fc.record({
  dialect: fc.constantFrom(...Object.keys(DIALECTS)),
  numbers: fc.constantFrom("plain", "grouped", "grouped", "hex"),
  gap: fc.constantFrom("\n\t\t", "\n\t\t", "\n// Standard Error: 7 }\n", "", " /* 12 { */ ", "\r\n    "),
  comment: fc.constantFrom("///", "//"),
});

const GENERATED = { dialect: "2025", numbers: "grouped", gap: "\n\t\t", comment: "///" };

export function writeFunction(name, { base, slopes }, { dialect, numbers, gap, comment } = GENERATED) {
  const entries = Object.entries(slopes);
  const [first, ...rest] = [[undefined, [base]], ...entries].flatMap(([component, [each]]) =>
    DIALECTS[dialect](each, NUMBERS[numbers], component),
  );
  const ranges = entries.map(
    ([component, [, [min, max]]]) => `\t${comment} The range of component \`${component}\` is \`[${min}, ${max}]\`.\n`,
  );
  const body = first + rest.map((each) => `${gap}.saturating_add(${each})`).join("");
  return `${ranges.join("")}\tfn ${name}(${entries.map(([component]) => `${component}: u32, `).join("")}) -> Weight {${gap}${body}${gap}}\n`;
}
