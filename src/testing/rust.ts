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

export const writes = (count) => `.saturating_add(T::DbWeight::get().writes(${count}))`;
export const DISABLED = parts("18_446_744_073_709_551_000");

/** The comments that list a function's storage, from `{ name: [reads, writes] }`. */
export function storage(items) {
  return Object.entries(items)
    .map(([name, [r, w = 0]]) => `\t/// Storage: \`${name}\` (r:${r} w:${w})\n`)
    .join("");
}

export function header({ date = "2026-01-01", steps = 50, repeat = 20, cpu = "Pear 1" } = {}) {
  return `//! THIS FILE WAS AUTO-GENERATED USING THE SUBSTRATE BENCHMARK CLI VERSION 47.0.0
//! DATE: ${date}, STEPS: \`${steps}\`, REPEAT: \`${repeat}\`
//! HOSTNAME: \`bench\`, CPU: \`${cpu}\`

`;
}

export function pallet(...functions) {
  return `impl<T: frame_system::Config> pallet_x::WeightInfo for WeightInfo<T> {\n${functions.join("")}}\n`;
}

/** A pallet of constant times, by function name. */
export function flatPallet(times) {
  return pallet(...Object.entries(times).map(([name, time]) => fn(name, parts(time))));
}

/** In nanoseconds. */
export function dbWeights(name, read, write) {
  return `parameter_types! {\n\tpub const ${name}: RuntimeDbWeight = RuntimeDbWeight { read: ${read} * WEIGHT_PER_NANOS, write: ${write} * WEIGHT_PER_NANOS };\n}\n`;
}

export function lockfile(crates) {
  return crates.map(([name, version]) => `[[package]]\nname = "${name}"\nversion = "${version}"\n\n`).join("");
}

export function fuelCosts(fields, type = "GasCostsValues") {
  const lines = Object.entries(fields).map(([name, value]) => `        ${name}: ${value},\n`);
  return `pub fn default_gas_costs() -> GasCostsValues {\n    ${type} {\n${lines.join("")}    }\n    .into()\n}\n`;
}

export const light = (base, divisor) => `DependentCost::LightOperation { base: ${base}, units_per_gas: ${divisor} }`;

/** Takes tables by name, each of `instruction: "gas, memory"`. */
export function moveSchedule(tables) {
  const list = (entries) =>
    Object.entries(entries).map(([name, cost]) => `        (${name}, GasCost::new(${cost})),\n`);
  const lets = Object.entries(tables).map(
    ([name, entries]) => `    let mut ${name} = vec![\n${list(entries).join("")}    ];\n`,
  );
  return `pub static SCHEDULE: Lazy<CostTable> = Lazy::new(|| {\n${lets.join("")}    build()\n});\n`;
}
