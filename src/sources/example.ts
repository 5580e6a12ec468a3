// The built-in example: two made-up runtimes, written out as the benchmark CLI would and parsed like any other.

import type { LooseFile, LooseSide } from "./loose-files.ts";

interface Call {
  /** Microseconds. */
  readonly time: number;
  readonly proof: number;
  readonly reads: number;
  readonly writes: number;
  /** Per component: its maximum, nanoseconds per step, and reads per step. */
  readonly slopes?: Readonly<Record<string, readonly [number, number, number]>>;
  /** A storage item that it reads beside its pallet's ledger. */
  readonly alsoReads?: string;
  readonly handEdit?: string;
}

type Pallets = Record<string, Record<string, Call | undefined>>;

function call(time: number, proof: number, reads: number, writes: number, slopes?: Call["slopes"]): Call {
  return { time, proof, reads, writes, slopes };
}

const BEFORE: Pallets = {
  pallet_orchard: {
    plant: call(38, 3_600, 2, 2),
    water: call(14, 3_600, 1, 1),
    prune: call(26, 4_100, 2, 1, { b: [64, 910, 0] }),
    harvest: call(61, 6_200, 3, 3, { t: [200, 4_300, 0], f: [50, 1_150, 0] }),
    graft: call(47, 6_200, 3, 2),
    uproot: call(33, 3_600, 2, 2),
  },
  pallet_market: {
    list_crate: call(29, 3_900, 2, 2),
    cancel_listing: call(22, 3_900, 1, 2),
    buy_crate: call(74, 8_700, 5, 4),
    settle_auction: call(90, 9_400, 4, 4, { b: [500, 12_800, 1] }),
    quote_price: call(3, 0, 0, 0),
  },
  pallet_guild: {
    join: call(31, 4_700, 2, 2, { m: [1_000, 62, 0] }),
    leave: call(27, 4_700, 2, 2, { m: [1_000, 58, 0] }),
    propose: call(24, 5_300, 3, 3, { l: [4_096, 2, 0], m: [1_000, 21, 0] }),
    vote: call(19, 5_300, 2, 1),
    dissolve: call(120, 14_000, 6, 9, { m: [1_000, 9_700, 1] }),
  },
  pallet_weather: { report: call(9, 1_500, 1, 1), set_oracle: call(6, 0, 0, 1), forecast: call(210, 2_100, 1, 0) },
  pallet_cellar: Object.fromEntries(
    ["press", "ferment", "rack", "blend", "bottle", "label", "store", "taste", "ship", "recall"].map((name, index) => [
      name,
      call(40 + 23 * index, 3_600, 1 + (index % 3), index % 2),
    ]),
  ),
};

const CHANGES: Pallets = {
  pallet_orchard: {
    harvest: call(64, 6_200, 3, 3, { t: [200, 6_900, 1], f: [50, 1_100, 0] }),
    graft: { ...call(52, 9_800, 4, 2), alsoReads: "Guild::Permits" },
    uproot: undefined,
    compost: call(41, 3_600, 2, 2),
  },
  pallet_market: {
    settle_auction: call(84, 9_400, 4, 4, { b: [500, 11_900, 0] }),
    buy_crate: call(58, 6_100, 4, 3),
    quote_price: { ...call(5, 1_490, 1, 0), alsoReads: "Guild::Permits" },
  },
  pallet_guild: { join: call(31, 4_700, 2, 2, { m: [2_000, 95, 0] }) },
  pallet_weather: {
    forecast: call(148, 2_100, 1, 0),
    set_oracle: { ...call(6, 0, 0, 1), handEdit: ".max(T::OracleFloor::get())" },
  },
};

function literal(value: number): string {
  return Math.round(value).toLocaleString("en-US").replaceAll(",", "_");
}

function writeFunction(
  pallet: string,
  name: string,
  { time, proof, reads, writes, slopes = {}, alsoReads, handEdit }: Call,
  speed: number,
): string {
  const components = Object.entries(slopes);
  const picoseconds = (nanoseconds: number): string => literal(nanoseconds * 1_000 * speed);
  const terms = [
    ...components.flatMap(([letter, [, nanoseconds, readsEach]]) => [
      `Weight::from_parts(${picoseconds(nanoseconds)}, ${readsEach * 2_540}).saturating_mul(${letter}.into())`,
      ...(readsEach > 0 ? [`T::DbWeight::get().reads((${readsEach}_u64).saturating_mul(${letter}.into()))`] : []),
    ]),
    ...(reads > 0 ? [`T::DbWeight::get().reads(${reads})`] : []),
    ...(writes > 0 ? [`T::DbWeight::get().writes(${writes})`] : []),
  ];
  const allReads = components.reduce(
    (sum, [, [max, , readsEach]]) => sum + max * readsEach,
    alsoReads ? reads - 1 : reads,
  );
  return [
    ...(allReads + writes > 0
      ? [
          `/// Storage: \`${pallet.replace(/^pallet_(.)/, (_, first: string) => first.toUpperCase())}::Ledger\` (r:${allReads} w:${writes})`,
        ]
      : []),
    ...(alsoReads ? [`/// Storage: \`${alsoReads}\` (r:1 w:0)`] : []),
    ...components.map(([letter, [max]]) => `/// The range of component \`${letter}\` is \`[1, ${max}]\`.`),
    `fn ${name}(${components.map(([letter]) => `${letter}: u32, `).join("")}) -> Weight {`,
    `\t// Minimum execution time: ${picoseconds(time * 960)} picoseconds.`,
    `\tWeight::from_parts(${picoseconds(time * 1_000)}, ${proof})`,
    ...terms.map((term) => `\t\t.saturating_add(${term})`),
    ...(handEdit ? [`\t\t${handEdit}`] : []),
    "}",
  ]
    .map((line) => `\t${line}\n`)
    .join("");
}

function writeSide(label: string, date: string, changes: Pallets, noise: number, quince: number): LooseSide {
  const files = Object.entries({ apple: 1, quince }).flatMap(([runtime, hardware]) =>
    Object.entries(BEFORE).map(([pallet, calls]): LooseFile => {
      const functions = Object.entries({ ...calls, ...changes[pallet] }).map(([name, entry], index) => {
        const speed = hardware * (1 + noise * Math.sin(index * 7 + pallet.length * runtime.length));
        return entry ? writeFunction(pallet, name, entry, speed) : "";
      });
      const text = `//! Autogenerated weights for \`${pallet}\`. This is an example: every number is made up.
//! DATE: ${date}, STEPS: \`50\`, REPEAT: \`20\`
//! HOSTNAME: \`bench\`, CPU: \`${hardware === 1 ? "Example 3.2 GHz" : "Example 2.6 GHz"}\`

pub struct WeightInfo<T>(PhantomData<T>);
impl<T: frame_system::Config> ${pallet}::WeightInfo for WeightInfo<T> {
${functions.join("")}}
`;
      return {
        root: label,
        path: `${label}/runtime/${runtime}/src/weights/${pallet}.rs`,
        bytes: new TextEncoder().encode(text),
      };
    }),
  );
  return { label, files };
}

export function exampleSides(): { old: LooseSide; new: LooseSide } {
  return {
    old: writeSide("example-v1", "2026-01-12", {}, 0, 1),
    new: writeSide("example-v2", "2026-03-02", CHANGES, 0.04, 1.22),
  };
}
