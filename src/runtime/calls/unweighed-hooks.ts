// The hooks and migrations that do work and return a placeholder.

import { PLACEHOLDER_TIME, type UnweighedHook } from "../../model/call.ts";
import { constantTimeOf, mayReturnConstant, WEIGHED_HOOK } from "../../parse/substrate/hooks.ts";
import type { Values } from "../names/values.ts";

/** `files` are of `crate`. Works only within `Project.retryUntilLoaded`. */
export function unweighedHooksIn(files: readonly string[], crate: string, values: Values): UnweighedHook[] {
  const { modules } = values.resolver;
  const { project } = modules;
  project.require(files);
  return files.flatMap((file) => {
    const text = project.text(file) ?? "";
    if (!WEIGHED_HOOK.test(text)) return [];
    const scanned = project.cache.scanned(text);
    return project.cache.functions(text).flatMap(({ item, owner, trait }) => {
      const isHook =
        WEIGHED_HOOK.test(`fn ${item.name}`) && owner !== "" && owner !== "()" && !/WeightInfo/.test(trait);
      const code = scanned.code.slice(item.start, item.end);
      if (!isHook || !mayReturnConstant(code)) return [];
      const module = modules.moduleIn(crate, project.files.links.realPath(file), modules.tree.writtenItemsOf);
      const [hook] = module && !module.declaration?.isOffChain ? project.cache.outline(code).functions : [];
      const time =
        module && hook?.type === "Weight" ? constantTimeOf(hook, code, values.namesIn({ module }, code)) : undefined;
      if (!module || time === undefined || time >= PLACEHOLDER_TIME) return [];
      const line = project.cache.lineFinder(scanned.code)(item.start);
      return { name: item.name, owner, at: { file: module.file, line }, time };
    });
  });
}
