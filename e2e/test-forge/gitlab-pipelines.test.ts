import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { jobsInPipeline } from "./gitlab-pipelines.ts";

const README = readFileSync(new URL("../../README.md", import.meta.url), "utf8");
const JOB = parse(/```yaml\n(weights:.*?)```/s.exec(README)[1]);
const ON_REQUEST = { if: '$CI_PIPELINE_SOURCE == "merge_request_event"' };
const ON_MAIN = { if: '$CI_COMMIT_BRANCH == "main"' };
const PIPELINES = [
  { CI_PIPELINE_SOURCE: "merge_request_event", CI_MERGE_REQUEST_IID: "1" },
  { CI_PIPELINE_SOURCE: "push", CI_COMMIT_BRANCH: "topic" },
  { CI_PIPELINE_SOURCE: "push", CI_COMMIT_BRANCH: "main" },
];
const pipelinesOf = (config) => PIPELINES.map((variables) => jobsInPipeline(config, variables).join(" "));

test.each([
  ["no rules", { build: {} }, ["", "build weights", "build weights"]],
  ["stages of its own", { stages: ["check"], build: { stage: "check" } }, ["", "build weights", "build weights"]],
  ["workflow rules", { workflow: { rules: [ON_REQUEST, ON_MAIN] }, build: {} }, ["build weights", "", "build weights"]],
  ["job rules", { build: { rules: [ON_REQUEST, ON_MAIN] } }, ["build weights", "", "build weights"]],
  [
    "both kinds of pipeline",
    { build: {}, lint: { rules: [ON_REQUEST] } },
    ["lint weights", "build weights", "build weights"],
  ],
])("in a project with %s, the README's job joins each pipeline and makes none", (_, project, expected) => {
  expect(pipelinesOf({ ...project, ...JOB })).toEqual(expected);
});

test("in an ordinary stage it would make a request's pipeline of its own", () => {
  expect(pipelinesOf({ build: {}, weights: { ...JOB.weights, stage: "test" } })[0]).toBe("weights");
});
