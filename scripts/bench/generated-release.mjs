// A made-up release of a real one's size, for when no clone is given.

import { writeRepository } from "./repositories.mjs";

const RUNTIMES = 13;
const REGENERATED_RUNTIMES = 8;
const PALLETS = 39;

function randomFrom(seed) {
  let state = seed * 2_654_435_761;
  return (limit) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

/** `shape` decides what both sides share, and `noise` what a new run changes. */
function writeFunction(name, shape, noise) {
  const time = (scale) =>
    Math.round((1 + shape(scale)) * (900 + noise(250)))
      .toLocaleString("en-US")
      .replaceAll(",", "_");
  const letters = [..."abcdlmnprs"].filter(() => shape(28) === 0);
  const items = Array.from({ length: shape(6) }, () => `Pallet${shape(40)}::Item${shape(9)}`);
  const lines = [
    ...items.flatMap((item) => [
      `/// Storage: \`${item}\` (r:1 w:${shape(2)})`,
      `/// Proof: \`${item}\` (\`max_values\`: None, \`max_size\`: Some(${shape(999)}), added: 2603, mode: \`MaxEncodedLen\`)`,
    ]),
    ...letters.map(
      (letter) => `/// The range of component \`${letter}\` is \`[${shape(2)}, ${10 ** (1 + shape(3))}]\`.`,
    ),
    `fn ${name}(${letters.map((letter) => `${letter}: u32, `).join("")}) -> Weight {`,
    "\t// Proof Size summary in bytes:",
    `\t//  Measured:  \`${noise(999)}${letters.map((letter) => ` + ${letter} * (37 ±0)`).join("")}\``,
    `\t//  Estimated: \`${items.length * 2603}\``,
    `\t// Minimum execution time: ${time(90_000)} picoseconds.`,
    `\tWeight::from_parts(${time(90_000)}, 0)`,
    `\t\t.saturating_add(Weight::from_parts(0, ${items.length * 2603}))`,
    ...letters.flatMap((letter) => [
      `\t\t// Standard Error: ${noise(999)}`,
      `\t\t.saturating_add(Weight::from_parts(${time(900)}, 0).saturating_mul(${letter}.into()))`,
      ...(shape(3) ? [] : [`\t\t.saturating_add(T::DbWeight::get().reads((1_u64).saturating_mul(${letter}.into())))`]),
    ]),
    ...(items.length
      ? ["reads", "writes"].map(
          (access) => `\t\t.saturating_add(T::DbWeight::get().${access}(${1 + shape(items.length)}))`,
        )
      : []),
    "}",
  ];
  return lines.map((line) => `\t${line}\n`).join("");
}

function writeFile(seed, pallet, run) {
  const [shape, noise] = [randomFrom(seed), randomFrom(seed + run * 1e6)];
  const functions = Array.from({ length: 1 + shape(18) }, (_, index) =>
    writeFunction(`made_up_call_${index}`, shape, noise),
  );
  return `${"// This file is made up, and this line stands for one of its licence and its command.\n".repeat(16)}
//! THIS FILE WAS AUTO-GENERATED USING THE SUBSTRATE BENCHMARK CLI VERSION 47.0.0
//! DATE: 2026-0${run}-01, STEPS: \`50\`, REPEAT: \`20\`
//! HOSTNAME: \`bench\`, CPU: \`Example ${run}\`

#![allow(unused_parens)]

use frame_support::{traits::Get, weights::Weight};
use core::marker::PhantomData;

pub struct WeightInfo<T>(PhantomData<T>);
impl<T: frame_system::Config> ${pallet}::WeightInfo for WeightInfo<T> {
${functions.join("")}}
`;
}

/** A crate that wires in one weight file for each pallet. `run` numbers the run of its benchmarks. */
function writeRuntime(runtime, run) {
  const pallets = Array.from({ length: PALLETS }, (_, index) => `pallet_${index}`);
  const forEachPallet = (write) => pallets.map((pallet) => `${write(pallet)}\n`).join("");
  const configure = (pallet) =>
    `impl ${pallet}::Config for Runtime {\n\ttype WeightInfo = weights::${pallet}::WeightInfo<Runtime>;\n}`;
  const files = [
    [
      "Cargo.toml",
      `[package]\nname = "chain-${runtime}-runtime"\n\n[dependencies]\n${forEachPallet((pallet) => `${pallet} = "1"`)}`,
    ],
    ["src/lib.rs", `mod weights;\nconstruct_runtime!(pub enum Runtime {});\n${forEachPallet(configure)}`],
    ["src/weights/mod.rs", forEachPallet((pallet) => `pub mod ${pallet};`)],
    ...pallets.map((pallet, index) => [
      `src/weights/${pallet}.rs`,
      writeFile(index * RUNTIMES + runtime + 1, pallet, run),
    ]),
  ];
  return files.map(([path, text]) => ({ path: `runtimes/chain-${runtime}/${path}`, bytes: Buffer.from(text) }));
}

export function generateRelease(folder) {
  const runtimes = Array.from({ length: RUNTIMES }, (_, runtime) => runtime);
  return writeRepository(folder, [
    runtimes.flatMap((runtime) => writeRuntime(runtime, 1)),
    runtimes.flatMap((runtime) => writeRuntime(runtime, runtime < REGENERATED_RUNTIMES ? 2 : 1)),
  ]);
}
