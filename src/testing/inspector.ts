// An inspector of a made-up project, for tests of how names are followed.

import { DEFAULT_PATH_PATTERN } from "../model/formats.ts";
import { loadParser } from "../parse/index.ts";
import { inspectorOf, listedRevisionOf } from "../pipeline/listed-revision.ts";
import { SourceCache } from "../runtime/names/source-cache.ts";
import { selectFiles } from "../sources/path-pattern.ts";
import { GRAMMAR } from "./weights.ts";

const parser = await loadParser(GRAMMAR);

/** `texts` are by path. */
export function inspectorFor(texts) {
  const paths = Object.keys(texts);
  const tree = paths.map((path) => ({ path, id: path }));
  const listing = listedRevisionOf({ ref: "v1", commit: null, entries: selectFiles(tree, DEFAULT_PATH_PATTERN) });
  const files = { paths, links: listing.links, has: (path) => path in texts, read: async (path) => texts[path] };
  return inspectorOf(listing, files, new SourceCache(parser));
}
