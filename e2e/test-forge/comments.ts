import { pageOf } from "./paging.ts";

const LONGEST = 65_536;

/** Lists, adds or edits a request's comments. `dialect` has a forge's JSON for a comment and for a refusal. */
export function answerComments({ method, url, body, access, settings }, repository, { request, id }, dialect) {
  const { comments, requests } = repository;
  if (method === "GET") {
    const own = comments.filter((comment) => comment.request === request);
    const { items, headers } = pageOf(own, url, 20);
    return { json: items.map(dialect.toJson), headers };
  }
  if (access !== "token") return { status: 401, json: { message: "401 Unauthorized" } };
  if (!settings.tokenMayWrite) return { status: 403, json: dialect.forbidden };
  const number = request ?? comments.find((each) => each.id === id)?.request;
  if (requests.find((each) => each.number === number)?.locked) return { status: 403, json: dialect.locked };
  const text = JSON.parse(body).body;
  if (!text || text.length > LONGEST) return { status: 422, json: { message: "Validation Failed" } };
  if (method === "POST" && id === undefined) {
    comments.push({ id: comments.length + 1, request, author: settings.tokenOwner, body: text });
    return { status: 201, json: dialect.toJson(comments.at(-1)) };
  }
  // A token that may write can edit anyone's comment.
  const comment = method === dialect.editMethod && comments.find((each) => each.id === id);
  if (!comment) return { status: 404, json: { message: "Not Found" } };
  return { json: dialect.toJson(Object.assign(comment, { body: text })) };
}
