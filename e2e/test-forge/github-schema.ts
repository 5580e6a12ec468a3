// Holds replies to GitHub's published OpenAPI description.

import { createRequire } from "node:module";
import Ajv from "ajv";
import addFormats from "ajv-formats";

const description = createRequire(import.meta.url)("@octokit/openapi/generated/api.github.com.json");

const FILLERS = { uri: "https://example.test/", "date-time": "2026-01-01T00:00:00Z", email: "test@example.test" };

function resolve(node) {
  return node.$ref
    ? resolve(
        node.$ref
          .split("/")
          .slice(1)
          .reduce((parent, key) => parent[key], description),
      )
    : node;
}

/** OpenAPI's dialect as JSON Schema. Unknown fields are refused, so that the double cannot invent any. */
function toJsonSchema(reference) {
  const { properties, items, nullable, anyOf, oneOf, type, required, format, enum: values } = resolve(reference);
  const schema = {
    type,
    required,
    format,
    enum: values,
    items: items && toJsonSchema(items),
    anyOf: (anyOf ?? oneOf)?.map(toJsonSchema),
  };
  if (properties) {
    schema.properties = Object.fromEntries(
      Object.entries(properties).map(([name, child]) => [name, toJsonSchema(child)]),
    );
    schema.additionalProperties = false;
  }
  return nullable ? { anyOf: [schema, { type: "null" }] } : schema;
}

/** Adds the required fields that the double has no opinion on. */
function complete(reference, given) {
  const schema = resolve(reference);
  const [variant] = schema.anyOf ?? schema.oneOf ?? [];
  if (given === null || (given === undefined && schema.nullable)) return null;
  if (variant) return complete(variant, given);
  if (schema.type === "array") return (given ?? []).map((item) => complete(schema.items, item));
  if (schema.type !== "object")
    return given ?? schema.enum?.[0] ?? { string: FILLERS[schema.format] ?? "x", boolean: false }[schema.type] ?? 1;
  const names = new Set([
    ...(schema.required ?? []),
    ...Object.keys(given ?? {}).filter((name) => given[name] !== undefined),
  ]);
  return Object.fromEntries(
    [...names].map((name) => [
      name,
      schema.properties?.[name] ? complete(schema.properties[name], given?.[name]) : given?.[name],
    ]),
  );
}

const ajv = new Ajv({ strict: false, allErrors: true, logger: false });
addFormats(ajv);
const validators = new Map();

function validatorOf(key, reference) {
  if (!validators.has(key)) validators.set(key, ajv.compile(JSON.parse(JSON.stringify(toJsonSchema(reference)))));
  return validators.get(key);
}

/** The whole payload of an event such as `push`. Throws if `partial` departs from the schema. */
export function eventPayload(name, partial) {
  const reference = { $ref: `#/components/schemas/webhook-${name}` };
  const payload = complete(reference, partial);
  const validate = validatorOf(name, reference);
  if (!validate(payload)) throw new Error(`${name}: ${ajv.errorsText(validate.errors)}`);
  return payload;
}

/** The whole reply for `route`, and how it departs from the schema. */
export function conform(route, status, partial, method = "get") {
  const documented = description.paths[route]?.[method].responses[status];
  const reference =
    status < 300 ? documented.content["application/json"].schema : { $ref: "#/components/schemas/basic-error" };
  const key = `${route} ${status}${method === "get" ? "" : ` ${method}`}`;
  const body = complete(reference, partial);
  const validate = validatorOf(key, reference);
  validate(body);
  // A deleted fork's `head.repo` is null in GitHub's replies, though its schema does not allow for that.
  const isDeletedFork = ({ instancePath, keyword }) => instancePath.endsWith("/head/repo") && keyword === "type";
  const errors = (validate.errors ?? []).filter((error) => !isDeletedFork(error));
  return { body, violations: errors.map(({ instancePath, message }) => `${key}: ${instancePath} ${message}`) };
}
