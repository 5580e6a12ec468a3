// Writers of Rust text for tests.

export function fn(name, body, ranges = {}) {
  const names = Object.keys(ranges);
  const comments = names
    .filter((c) => ranges[c])
    .map((c) => `\t/// The range of component \`${c}\` is \`[${ranges[c].join(", ")}]\`.\n`);
  return `${comments.join("")}\tfn ${name}(${names.map((c) => `${c}: u32, `).join("")}) -> Weight {\n\t\t${body}\n\t}\n`;
}

export const parts = (time, proof = 0) => `Weight::from_parts(${time}, ${proof})`;
export const slope = (name, time, proof = 0) => `.saturating_add(${parts(time, proof)}.saturating_mul(${name}.into()))`;
export const reads = (count) => `.saturating_add(T::DbWeight::get().reads(${count}))`;

export function pallet(...functions) {
  return `impl<T: frame_system::Config> pallet_x::WeightInfo for WeightInfo<T> {\n${functions.join("")}}\n`;
}

/** A pallet of constant times, by function name. */
export function flatPallet(times) {
  return pallet(...Object.entries(times).map(([name, time]) => fn(name, parts(time))));
}
