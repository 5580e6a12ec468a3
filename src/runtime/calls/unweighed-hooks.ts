// The hooks and migrations that do work and return a placeholder.

import { PLACEHOLDER_TIME, type UnweighedHook } from "../../model/call.ts";
import { constantTimeOf, mayReturnConstant, WEIGHED_HOOK } from "../../parse/substrate/hooks.ts";
import type { Values } from "../names/values.ts";

/** Works only within `Project.retryUntilLoaded`. */
export function unweighedHooksIn(file: string, values: Values): UnweighedHook[] {
  const { modules } = values.resolver;
  const { project, crates, tree } = modules;
  const text = project.text(file) ?? "";
  if (!WEIGHED_HOOK.test(text)) return [];
  const whole = project.cache.scanned(text).code;
  return project.cache.functions(text).flatMap(({ item, owner, trait }) => {
    // A `WeightInfo` may have a function that is named like a hook.
    const isHook =
      WEIGHED_HOOK.test(`fn ${item.name}`) && owner !== "" && owner !== "()" && !trait.includes("WeightInfo");
    const code = whole.slice(item.start, item.end);
    if (!isHook || !mayReturnConstant(code)) return [];
    const module = modules.moduleIn(
      crates.crateOf(file) ?? "",
      project.files.links.realPath(file),
      tree.writtenItemsOf,
    );
    if (!module || module.declaration?.isOffChain) return [];
    const [hook] = project.cache.outline(code).functions;
    const time = hook?.type === "Weight" ? constantTimeOf(hook, code, values.namesIn({ module }, code)) : undefined;
    if (time === undefined || time >= PLACEHOLDER_TIME) return [];
    return {
      name: item.name,
      owner,
      at: { file: module.file, line: project.cache.lineFinder(whole)(item.start) },
      time,
    };
  });
}
