// A request's comments, as far as keeping one up to date needs them.

import * as v from "valibot";
import { ForgeError, type ForgeHttp, nextPage, readJson } from "./http.ts";

const Comment = v.object({
  id: v.number(),
  body: v.nullish(v.string()),
  user: v.nullish(v.object({ login: v.string() })),
  author: v.nullish(v.object({ username: v.string() })),
});

interface Routes {
  /** Lists them, and takes a new one. */
  readonly list: string;
  readonly edit: (id: number) => string;
  readonly editMethod: "PATCH" | "PUT";
  /** Whose the token is. */
  readonly ownName: () => Promise<string>;
}

export class Comments {
  readonly #http: ForgeHttp;
  readonly #routes: Routes;

  constructor(http: ForgeHttp, routes: Routes) {
    this.#http = http;
    this.#routes = routes;
  }

  /** The id of the token's own comment that starts with `marker`. Anyone can write the marker. */
  async findOwn(marker: string): Promise<number | undefined> {
    let ownName: string | undefined;
    const seen = new Set<string>();
    for (let url: string | undefined = `${this.#routes.list}?per_page=100`; url; ) {
      if (seen.has(url)) throw new ForgeError("reply", "The listing of the comments goes round in a circle.");
      seen.add(url);
      const reply = await this.#http.get(url);
      for (const { id, body, user, author } of readJson(reply, v.array(Comment), url)) {
        if (!body?.startsWith(marker)) continue;
        ownName ??= await this.#routes.ownName();
        if ((user?.login ?? author?.username) === ownName) return id;
      }
      url = nextPage(reply, url);
    }
    return undefined;
  }

  /** Without `id`, a new one. That is never tried again, since a call that failed may yet have posted. */
  async write(body: string, id?: number): Promise<void> {
    const { list, edit, editMethod } = this.#routes;
    if (id === undefined) await this.#http.json(list, Comment, { body: { body }, once: true });
    else await this.#http.json(edit(id), Comment, { body: { body }, method: editMethod });
  }
}
