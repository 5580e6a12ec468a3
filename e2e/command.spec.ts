import { scratchFolder, writeFiles } from "../src/testing/git.ts";
import { flatPallet, fn, pallet } from "../src/testing/rust.ts";
import { TOPIC_ROWS } from "./support/chain.ts";
import { extrinsics, run, runInShell, runOnTerminal } from "./support/command.ts";
import { expect, test } from "./support/fixtures.ts";
import { WEIGHTS_ONLY } from "./support/release.ts";

const ORCHARD = "runtime/apple/src/weights/pallet_orchard.rs";
const MARKET = "runtime/quince/src/weights/pallet_market.rs";
const column = ({ stdout }, index) =>
  stdout
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",")[index]);

test("subweight's command line works as it is", ({ chain }) => {
  const line = "compare commits --path-pattern ./**/weights/**/*.rs --method asymptotic --format markdown --no-color";
  expect(run(chain.folder, `${line} --change added changed --ignore-errors v1 topic`)).toMatchObject({
    status: 0,
    stdout: `| File | Extrinsic | Old | New | Change [%] |
| --- | --- | ---: | ---: | ---: |
| ${ORCHARD} | plant | 670.00ns | 51.80us | +7631.34 |
| ${ORCHARD} | harvest | 3.00us | 4.50us | +50.00 |
| ${MARKET} | buy | 2.00us | 1.50us | -25.00 |
| ${ORCHARD} | graft |  | 7.00ns | Added |
`,
    stderr: expect.stringMatching(/25 µs per read.*1 removed, 7 unchanged, 1 hidden below the threshold/s),
  });
});

for (const [flags, expected] of [
  ["", ["plant", "harvest", "buy", "uproot", "graft"]],
  ["--threshold 30", ["plant", "harvest", "uproot", "graft"]],
  ["--change REMOVED Added", ["uproot", "graft"]],
  ["--change=removed --change added", ["uproot", "graft"]],
  ["--change unchanged --file market", ["quote"]],
  ["--pallet QUINCE", ["buy"]],
  ["--extrinsic ^(?!plant|graft|uproot)", ["harvest", "buy"]],
  ["--runtime quince", ["buy"]],
  ["-m BASE --change changed", ["plant", "buy"]],
  ["-u Reads --change changed", ["plant"]],
  ["--unit weight --path-pattern nothing,runtime/quince/**", ["buy"]],
  ["--range t=0..1 --git-force --offline --change changed", ["plant", "buy"]],
]) {
  test(`compare commits ${flags}`, ({ chain }) => {
    const result = run(chain.folder, `compare commits --format CSV ${flags} v1 topic`.split(/ +/));
    expect([result.status, column(result, 1)]).toEqual([0, expected]);
  });
}

test("each format prints the comparison", ({ chain }) => {
  const print = (flags) => run(scratchFolder(), `compare commits main...topic --repo ${chain.folder} ${flags}`);
  expect(extrinsics(print("--format json"))).toEqual(TOPIC_ROWS);
  expect(print("--format human").stdout).toMatch(
    /^File +Extrinsic +Old +New +Change \[%\]\n.*plant +670\.00ns +51\.80us +\+7631\.34\n/s,
  );
  expect(print("--format markdown --strip-path-prefix src/|.*apple/").stdout).toContain(
    "| weights/pallet_orchard.rs | plant |",
  );
  expect(print("--format csv --print-terms").stdout).toContain(
    ',harvest,3.00us,4.50us,+50.00,1 µs + 10 ns × t + 1 ns × f,1 µs + 25 ns × t + 1 ns × f,"t = 100, f = 1000"',
  );
  expect(print("--format exact-csv").stdout).toContain(",plant,670000,51800000,7631.34");
  expect(print("--format summary").stdout).toMatch(/^<!-- weightdiff-summary -->\n\*\*Needs a look: `plant` up 7,630%/);
  expect(print("--format full-summary").stdout).toContain("| Time | Proof | Reads | Writes |");
  expect(print("--extrinsic nothing")).toMatchObject({ status: 0, stdout: "No changes found.\n" });
});

test("--verbose adds to standard error only, before or after the command", ({ chain }) => {
  const { stdout } = run(chain.folder, "compare commits v1 topic");
  for (const line of ["--verbose compare commits v1 topic", "compare commits v1 topic --verbose"]) {
    expect(run(chain.folder, line)).toMatchObject({ stdout, stderr: expect.stringContaining(`\`v1\` is ${chain.v1}`) });
  }
});

test("colour is for a terminal only", ({ chain }) => {
  const line = "compare commits v1 topic --format human";
  expect(runOnTerminal(chain.folder, line).stdout).toContain("\x1b[31m  +7631.34\x1b[0m");
  for (const { stdout } of [
    run(chain.folder, line),
    runOnTerminal(chain.folder, `${line} --no-color`),
    runOnTerminal(chain.folder, `${line} --format markdown`),
    runOnTerminal(chain.folder, line, { NO_COLOR: "1" }),
  ]) {
    expect([stdout.includes("+7631.34"), stdout.includes("\x1b")]).toEqual([true, false]);
  }
});

test("in a pipe that both streams share, neither cuts into the other", ({ largeChain }) => {
  const line = "compare commits main topic --format csv";
  const { stdout, stderr } = run(largeChain.folder, line);
  expect(runInShell(largeChain.folder, `weightdiff ${line} 2>&1 | { sleep 2; cat; }`).stdout).toBe(stdout + stderr);
});

test("a closed pipe ends quietly", ({ largeChain }) => {
  const { status, stdout, stderr } = runInShell(
    largeChain.folder,
    "weightdiff compare commits main topic --format json | head -c 1",
  );
  expect([status, stdout, stderr]).toEqual([0, "{", ""]);
});

test("a problem ends the command unless it is to be ignored", ({ chain }) => {
  expect(run(chain.folder, "compare commits v1 broken")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("pallet_market.rs:3: buy: `T::Fee::get` is set by no runtime"),
  });
  const ignored = run(chain.folder, "compare commits v1 broken --ignore-errors --format csv");
  expect([ignored.status, column(ignored, 4)]).toEqual([0, ["ERROR", "+100.00"]]);
  expect(run(chain.folder, "compare commits v1 broken --ignore-errors --format json").stderr).toMatch(
    /rs:3.*1 problem\./s,
  );
});

for (const [flags, status, said] of [
  ["--fail-on error", 0, ""],
  ["--fail-on Warning", 1, "warning disabled: `pallet_gate::leave` in apple was 1 µs"],
  ["--fail-on warning --extrinsic nothing", 2, "nothing"],
  ["--fail-on note --pallet quiet", 1, "note stale: apple has 1 file not regenerated"],
  ["--fail-on error --block-limits small", 0, "Block limits: 500 ms and 5 MiB"],
  ["--fail-on error --block-limits 10us,1MiB", 1, "`pallet_gate::enter` in apple needs up to 15.7 µs"],
  ["--fail-above 22 --pallet many", 0, ""],
  ["--fail-above 21.9 --pallet many --threshold 50", 1, "--fail-above 21.9 failed on 6 rows"],
  ["--db-weights runtime", 0, "13.701 µs per read, 33.06 µs per write for apple"],
  ["--db-weights 1us,2us --range m=0..5", 0, "no formula has that component"],
]) {
  test(`${flags} exits with ${status}`, ({ release }) => {
    const result = run(release.folder, `compare commits v1 v2 --path-pattern ${WEIGHTS_ONLY} ${flags}`);
    expect(result).toMatchObject({
      status,
      stdout: expect.stringMatching(/^(File|No changes)/),
      stderr: expect.stringContaining(said),
    });
  });
}

test("the JSON has findings, causes and drift", ({ release }) => {
  const json = JSON.parse(
    run(release.folder, `compare commits v1 v2 --path-pattern ${WEIGHTS_ONLY} --format json`).stdout,
  );
  expect(json.findings.map(({ kind, severity, extrinsic }) => [kind, severity, extrinsic])).toEqual([
    ["disabled", "warning", "leave"],
    ["machine-changed", "warning", null],
    ["left-out", "warning", null],
    ["stale", "note", null],
  ]);
  expect(json).toMatchObject({
    existingFindings: [{ kind: "zero", extrinsic: "idle" }],
    causes: [{ title: "Now reads `Gate::Keys`", rows: [{ extrinsic: "enter" }] }, { kind: "switched" }],
    drift: [{ runtime: "runtime/apple", percent: 20, functions: 30 }],
    blockLimits: { time: "2000000000000", proof: "10485760" },
  });
  expect(json.rows[0]).toMatchObject({
    extrinsic: "enter",
    split: { base: "1000000", reads: "25000000", writes: "0" },
    crate: { name: "pallet-gate", old: "3.0.0", new: "4.0.0" },
  });
});

test("gas schedules are found by default, and have their own columns", ({ release }) => {
  const print = (flags) => run(release.folder, `compare commits v1 v2 --format csv ${flags}`).stdout;
  expect(print("--path-pattern vm/** --range units=0..1000").split("\n")).toEqual([
    "File,Operation,Old,New,Change Percent,Formula",
    "vm/src/default_gas_costs.rs,burn,35,126,+260.00,",
    "vm/src/default_gas_costs.rs,hash,20,15,-25.00,10 + ⌊units / 100⌋ → 10 + ⌊units / 200⌋",
    "",
  ]);
  expect(print("--unit gas")).toContain("move/src/gas_schedule.rs,MoveTo,825,13,-98.42");
});

for (const [line, cause] of [
  ["compare commits nope", "Unknown ref `nope`"],
  ["compare commits v1..topic main", "A range already names both sides"],
  ["compare commits --change added chnged v1 topic", "If `chnged` was meant for --change"],
  ["compare commits v1 --change most", "Choose from changed"],
  ["compare commits v1 --path-pattern none", "No file matches"],
  ["compare commits v1 --threshold lots", "Give a percentage"],
  ["compare commits v1 --fail-above -1", "Give a percentage"],
  ["compare commits v1 --fail-on fatal", "Choose from error, warning, note"],
  ["compare commits v1 --method best", "Choose from asymptotic"],
  ["compare commits v1 --unit gas", "no measure `gas`"],
  ["compare commits v1 --db-weights fast", "Give `rocksdb`"],
  ["compare commits v1 --block-limits 2s", "TIME,PROOF"],
  ["compare commits v1 --range n=9..1", "MIN at most MAX"],
  ["compare commits v1 --extrinsic [", "not a valid regex"],
  ["compare commits v1 --strip-path-prefix (", "not a valid regex"],
  ["compare commits v1 --pallet (.*.*)*!", "takes too long"],
  ["compare commits v1 --runtime pear", "no runtime `pear`"],
  ["compare commits v1 --git-pull", "needs a remote"],
  ["compare commits v1\x1b[2J", "v1\ufffd[2J"],
  ["compare comits v1 topic", "Did you mean `compare commits`?"],
  ["compare commits", "missing required argument"],
  ["compare files --old nope.rs --new runtime", "no such file or folder"],
  ["parse files", "Give the files"],
  ["serve nowhere", "Cannot open"],
]) {
  test(`${JSON.stringify(line)} names the cause`, ({ chain }) => {
    expect(run(chain.folder, line)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
  });
}

test("--help has examples", () => {
  for (const command of ["", "compare commits ", "compare files ", "parse files "]) {
    expect(run(scratchFolder(), `${command}--help`)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/Examples?:\n {2}weightdiff /),
    });
  }
});

test("files without formulas are counted, with a warning if there are no others", ({ chain }) => {
  const { status, stdout, stderr } = run(chain.folder, "compare commits v1 --path-pattern **/mod.rs --format json");
  expect([status, JSON.parse(stdout).counts.skipped]).toEqual([0, 1]);
  expect(stderr).toContain("no weight formula was found");
});

test("files and folders are compared without git", () => {
  const folder = writeFiles(scratchFolder(), {
    "a/x.rs": flatPallet({ f: 1 }),
    "b/x.rs": flatPallet({ f: 2 }),
    "b/y.rs": flatPallet({ f: 3 }),
    "c/d/y.rs": flatPallet({ f: 6 }),
  });
  const rows = (sides) => JSON.parse(run(folder, `compare files ${sides} --format json`).stdout).rows;
  expect(rows("--old a/x.rs --new b/y.rs")).toMatchObject([
    { file: "y.rs", oldFile: "x.rs", measures: { time: { percent: 200 } } },
  ]);
  expect(rows("--old a --new b")).toMatchObject([
    { file: "x.rs", change: "changed" },
    { file: "y.rs", change: "added" },
  ]);
  expect(rows("--no-renames --old a/x.rs b/y.rs --new c/d/y.rs b/x.rs")).toMatchObject([
    { file: "x.rs", change: "changed" },
    { file: "y.rs", change: "changed" },
  ]);
});

test("parse files says what it read, and fails on a problem", () => {
  const folder = writeFiles(scratchFolder(), {
    "w/a.rs": flatPallet({ f: 1, g: 2 }),
    "w/mod.rs": "mod a;",
    "bad.rs": pallet(fn("f", "g()")),
  });
  expect(run(folder, "parse files w")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Parsed 1 file: 2 rows, 0 problems; 1 skipped."),
  });
  expect(run(folder, "parse files w bad.rs")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^bad\.rs:3: f: `g\(\)`/),
  });
  expect(run(folder, "parse files --files bad.rs --ignore-errors").status).toBe(0);
  expect(run(folder, "parse files w bad.rs --format terminal")).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(/^Parsed 2 files: .*\n\n1 problem\n {2}• bad\.rs:3/),
  });
});
