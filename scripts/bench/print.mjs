// Prints the figures: this build's median, then each other build's, with this one's ratio to it.

const NAME_WIDTH = 58;
const VALUE_WIDTH = 11;
const RATIO_WIDTH = 7;

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function printLine(name, own, others, remark = "") {
  const cells = others.map(([value, ratio]) => value.padStart(VALUE_WIDTH) + ratio.padStart(RATIO_WIDTH));
  console.log(`${name.padEnd(NAME_WIDTH)}${own.padStart(VALUE_WIDTH)}${cells.join("")}  ${remark}`.trimEnd());
}

export function printHeading(otherNames, runs) {
  console.log(`Medians of ${runs} runs, or of at most 3 for the slowest work.\n`);
  printLine(
    "",
    "this build",
    otherNames.map((name) => [name, "ratio"]),
  );
}

/** `builds` has each build's runs, this build's first. A run is a list of `{ label, value, unit, most }`. */
export function printFigures(name, builds) {
  for (const [index, { label, unit, most }] of builds[0][0].entries()) {
    const [own, ...others] = builds.map((runs) => median(runs.map((figures) => figures[index].value)));
    const text = (value) => `${value.toFixed(unit === "×" ? 2 : 0)} ${unit}`;
    printLine(
      label ? `${name}: ${label}` : name,
      text(own),
      others.map((other) => (Number.isNaN(other) ? ["-", ""] : [text(other), other ? (own / other).toFixed(2) : ""])),
      most === undefined ? "" : `at most ${most} ${unit}: ${own <= most ? "met" : "MISSED"}`,
    );
  }
}
