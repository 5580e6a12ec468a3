// What the benchmark measures. Each `measure` makes one cold run of one build, and gives its figures.

import { join } from "node:path";
import { firstScreenBytes, runCommand, timeGitAlone, timeNodeAlone } from "./command.mjs";
import { timeHistory, timeRowHistory } from "./history-page.mjs";
import { timeChangesOfView, timeComparison } from "./page.mjs";
import { historyOf, oneFileChanged, tenfold } from "./repositories.mjs";

const SLOW_WORK_RUNS = 3;
const MOST_PAINT_MS = 50;

const time = (label, value, most) => ({ label, value, unit: "ms", most });
const memory = (value) => ({ label: "peak memory", value, unit: "MB", most: 1000 });
const frames = (value) => time("95% of frames while scrolling", value);

function lazy(make) {
  let value;
  return () => {
    value ??= make();
    return value;
  };
}

function compare(build, { folder, old, next }, ...flags) {
  return runCommand(build, folder, ["compare", "commits", old, next, "--ignore-errors", ...flags]);
}

const timeSummary = (build, change) => compare(build, change, "--format", "summary").milliseconds;

function commandMeasurements({ release, commits, oneFile, large, oneFileOfLarge, history }) {
  return [
    {
      name: "baseline",
      measure: () => [
        time("git reading the weight files", timeGitAlone(release)),
        time("Node starting, with nothing to do", timeNodeAlone()),
      ],
    },
    { name: "table", measure: (build) => [time("", compare(build, release).milliseconds)] },
    { name: "summary", measure: (build) => [time("", timeSummary(build, release))] },
    ...commits.map((commit) => ({
      name: `commit ${commit.next}`,
      measure: (build) => [time("summary", timeSummary(build, commit))],
    })),
    {
      name: "one-file-tenfold",
      measure(build) {
        const usual = timeSummary(build, oneFile());
        const atTenTimes = timeSummary(build, oneFileOfLarge());
        return [
          time("summary at the usual size", usual),
          time("summary at ten times the files", atTenTimes),
          { label: "the second to the first", value: atTenTimes / usual, unit: "×", most: 2 },
        ];
      },
    },
    {
      name: "table-tenfold",
      mostRuns: SLOW_WORK_RUNS,
      measure(build) {
        const { milliseconds, megabytes } = compare(build, large());
        return [time("", milliseconds), memory(megabytes)];
      },
    },
    {
      name: "history",
      mostRuns: SLOW_WORK_RUNS,
      measure(build) {
        const { refs, flags } = history();
        const { milliseconds, megabytes } = runCommand(build, release.folder, ["history", ...flags]);
        return [time(`${refs.length} revisions`, milliseconds), memory(megabytes)];
      },
    },
  ];
}

function pageMeasurements({ release, oneFile, large, history }) {
  const comparison = (name, change, mostRuns) => ({
    name,
    mostRuns,
    async measure(build) {
      const { firstRows, verdict, longestTask, megabytes } = await timeComparison(build, change());
      return [
        time("first rows", firstRows),
        time("verdict", verdict),
        time("longest task", longestTask),
        memory(megabytes),
      ];
    },
  });
  return [
    {
      name: "page-size",
      mostRuns: 1,
      measure: (build) => [
        { label: "first screen's JavaScript, gzipped", value: firstScreenBytes(build) / 1000, unit: "kB", most: 150 },
      ],
    },
    comparison("page-release", () => release),
    comparison("page-one-file", oneFile),
    comparison("page-tenfold", large, SLOW_WORK_RUNS),
    {
      name: "page-views",
      async measure(build) {
        const { again, actions, requests, frame } = await timeChangesOfView(build, release);
        return [
          time("the same comparison again", again),
          ...actions.map(([name, milliseconds]) => time(`${name}, to paint`, milliseconds, MOST_PAINT_MS)),
          { label: "made during those", value: requests, unit: "requests", most: 0 },
          frames(frame),
        ];
      },
    },
    {
      name: "page-history",
      mostRuns: SLOW_WORK_RUNS,
      async measure(build) {
        const { refs } = history();
        const { complete, frame } = await timeHistory(build, release.folder, refs);
        return [time(`${refs.length} revisions`, complete), frames(frame)];
      },
    },
    {
      name: "page-row-history",
      mostRuns: SLOW_WORK_RUNS,
      async measure(build) {
        // A row's history is of tags, so there is nothing to measure without them.
        if (!history().hasTags) return [];
        const { first, again } = await timeRowHistory(build, release);
        return [time("an open row", first), time("the same row again", again)];
      },
    },
  ];
}

/** The repositories that are derived from `release` are written into `scratch`, once a measurement needs them. */
export function listMeasurements(release, commits, scratch) {
  const large = lazy(() => tenfold(release, join(scratch, "tenfold")));
  const inputs = {
    release,
    commits,
    large,
    oneFile: lazy(() => oneFileChanged(release, join(scratch, "one-file"))),
    oneFileOfLarge: lazy(() => oneFileChanged(large(), join(scratch, "one-file-tenfold"))),
    history: lazy(() => historyOf(release)),
  };
  // The commands go first: a process that has loaded Playwright is slower to start others.
  return [...commandMeasurements(inputs), ...pageMeasurements(inputs)];
}
