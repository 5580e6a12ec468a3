import { expect, test } from "vitest";
import {
  DISABLED,
  flatPallet,
  fn,
  header,
  lockfile,
  pallet,
  parts,
  reads,
  slope,
  storage,
} from "../../../testing/rust.ts";
import { compare, review, view } from "../../../testing/weights.ts";
import { toSummary } from "./summary.ts";

const full = (result) => toSummary(result, { isFull: true });
const PATH = "relay/k/src/weights/pallet_x.rs";

test("the full summary stands on its own", () => {
  const comparison = compare(
    { [PATH]: header() + pallet(fn("alias", parts(670_000)), fn("odd", parts(1)), fn("off", parts(5e6))) },
    {
      [PATH]:
        header() +
        pallet(
          storage({ "Xcm::Aliases": [1] }) + fn("alias", parts(26_800_000, 3000) + reads(1)),
          fn("odd", "odd()"),
          fn("off", DISABLED),
          fn("batch", parts(1000) + slope("c", 10), { c: null }),
        ),
    },
  );
  expect(full(view(comparison, { pallet: "x" }))).toMatchInlineSnapshot(`
    "<!-- weightdiff-summary -->
    **Incomplete: \`odd\` could not be read; \`alias\` up 7,630%; \`off\` is marked as unsupported.**

    Weights of \`v1\` → \`v2\`, filtered by pallet

    **1 error**

    - \`pallet_x\` in k has no number for \`odd\` any more: \`odd()\` is not defined in this file (line 11)

    **Causes**

    - Now reads \`Xcm::Aliases\`: \`alias\`
    - Now marked as unsupported: \`off\`
    - \`pallet_x\` gains extrinsics: \`batch\`

    | Extrinsic <br><sub>pallet_x in k</sub> | Time | Change | Proof |
    | --- | ---: | ---: | ---: |
    | alias | 670 ns → 51.8 µs | +7,630% | +2.93 KiB |
    | off | 5 µs → disabled | disabled |  |
    | batch | 2 ns | added |  |

    **1 warning**

    - \`pallet_x::off\` in k was 5 µs, and is now marked as unsupported, so it cannot be called

    <details>
    <summary>Findings in detail</summary>

    - **Cannot be read** (\`unreadable\`, error): \`pallet_x\` in k has no number for \`odd\` any more: \`odd()\` is not defined in this file (line 11)
    - **Disabled** (\`disabled\`, warning): \`pallet_x::off\` in k was 5 µs, and is now marked as unsupported, so it cannot be called. A benchmark that is not set up writes this marker too: check that the chain is meant to refuse it.
    - Could not be read: \`relay/k/src/weights/pallet_x.rs:11\` \`odd\` (new side): \`odd()\` is not defined in this file

    </details>

    <details>
    <summary>If an error is intended</summary>

    Add it to \`weightdiff.toml\`, with a reason.

    \`\`\`toml
    [[accept]]
    kind = "unreadable"
    fingerprint = "unreadable:relay/k/src/weights/pallet_x.rs"
    digest = "60f7a51208a50e46"
    reason = ""
    \`\`\`

    </details>

    <details>
    <summary>What doubled</summary>

    **Time at least doubled** (1 row)

    - \`pallet_x::alias\` 670 ns → 51.8 µs (+7,630%) in k

    </details>

    <details>
    <summary>3 causes</summary>

    1. **Now reads \`Xcm::Aliases\`**: 1 row in k. \`pallet_x::alias\` 670 ns → 51.8 µs (+7,630%), 0 B → 2.93 KiB
    2. **Now marked as unsupported**: 1 row in k. \`pallet_x::off\`
    3. **\`pallet_x\` gains extrinsics**: 1 row in k. \`batch\` 2 ns

    </details>

    <details>
    <summary>3 rows with a cause</summary>

    | Runtime | Pallet | Extrinsic | Change | Time | Proof | Reads | Writes | Of a block | Cause |
    | --- | --- | --- | --- | ---: | ---: | ---: | ---: | ---: | --- |
    | k | pallet_x | alias | increased | 670 ns → 51.8 µs (+7,630%) | 0 B → 2.93 KiB (from 0) | 0 → 1 (+1) | 0 | 0.03% | 1 |
    | k | pallet_x | off | disabled | 5 µs → disabled | 0 B | 0 | 0 |  | 2 |
    | k | pallet_x | batch (1) | added | 2 ns | 0 B | 0 | 0 | \\<0.01% | 3 |

    1. No range is given for \`c\`; \\[0, 100\\] is assumed.

    </details>

    <details>
    <summary>Settings</summary>

    - Old: \`v1\` at \`aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa\`
    - New: \`v2\` at \`bbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb\`
    - Method: asymptotic
    - Database weights: 25 µs per read, 100 µs per write
    - Block limits: 2 s and 10 MiB
    - Filters: threshold 5%; measures time, proof, reads, writes; pallet \`x\`; paths \`**/*.rs\`
    - Rows and files: 2 increased, 0 decreased, 1 added, 0 removed, 0 unchanged, 0 hidden below the threshold, 0 files skipped, 1 problem.

    </details>
    "
  `);
});

test("a changed row notes its crate's versions", async () => {
  const [before, after] = [1, 2].map((n) => ({
    [PATH]: flatPallet({ up: n }),
    "Cargo.lock": lockfile([["pallet-x", `${n}.0.0`]]),
  }));
  expect(full(await review(before, after, { forReview: true }))).toMatch(
    /up \(1\).*\n1\. Crate: pallet-x 1\.0\.0 → 2\.0\.0/s,
  );
});
