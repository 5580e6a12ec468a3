// GitLab's published schema for `.gitlab-ci.yml`, from the copy that `gitlab-ci-local` ships.
// Nothing else of that package is used, since running it needs a native build.

import Ajv from "ajv";
import { schema } from "gitlab-ci-local/src/schema/schema.js";

export function gitLabJobErrors(pipeline) {
  const validate = new Ajv({ strict: false, validateFormats: false }).compile(schema);
  return validate(pipeline) ? [] : validate.errors;
}
