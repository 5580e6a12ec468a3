// Which jobs GitLab puts into a pipeline, by its YAML reference. It knows `$A`, `$A == "text"` and `||`, and refuses the rest.

const EDGE_STAGES = [".pre", ".post"];

function holds(condition, variables) {
  return condition.split(" || ").some((term) => {
    const [, name, text] = /^\$(\w+)(?: == "(.*)")?$/.exec(term) ?? [];
    if (!name) throw new Error(`unknown condition ${term}`);
    return text === undefined ? Boolean(variables[name]) : variables[name] === text;
  });
}

/** The jobs' names, or none if there is no pipeline. */
export function jobsInPipeline({ workflow, stages = ["build", "test", "deploy"], ...jobs }, variables) {
  const matches = (rules) => rules.some((rule) => holds(rule.if, variables));
  if (workflow && !matches(workflow.rules)) return [];
  const added = Object.entries(jobs).filter(([name, { rules, stage = "test" }]) => {
    if (![...stages, ...EDGE_STAGES].includes(stage)) throw new Error(`${name}: there is no stage ${stage}`);
    // Without rules of its own or of the workflow, a job is for branches and tags only.
    return rules ? matches(rules) : workflow || !variables.CI_MERGE_REQUEST_IID;
  });
  return added.every(([, { stage }]) => EDGE_STAGES.includes(stage)) ? [] : added.map(([name]) => name);
}
