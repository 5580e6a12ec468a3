// Adds to a snapshot what its runtimes say of its files.

import type { Inspector, Traits } from "../runtime/inspect.ts";
import type { Snapshot, SnapshotFile } from "../runtime/snapshot.ts";
import type { Shelver } from "./shelf.ts";

export async function complete(
  snapshot: Snapshot<string>,
  inspector: Inspector,
  shelver: Shelver,
  forReview: boolean | undefined,
): Promise<Snapshot<string>> {
  const traits = new Map<string, Traits>();
  for (const { path, content } of snapshot.files) {
    const own = shelver.traitsOf(content);
    if (own) traits.set(path, own);
  }
  // An instruction's charge changes with its benchmarks, though its own file does not.
  const weighers = (forReview ? await inspector.code() : []).flatMap(({ wirings }) =>
    wirings.flatMap(({ slot, file }) => (slot === "Weigher" && file) || []),
  );
  const unread = new Set(
    weighers.filter((path) => !traits.has(path) && snapshot.files.some((file) => file.path === path)),
  );
  for (const path of unread) traits.set(path, { isSelfContained: false, awaits: "instructions" });

  const keys = new Map<string, string>();
  const reread = async ({ path, id }: SnapshotFile<string>): Promise<void> => {
    const { awaits } = traits.get(path) ?? {};
    const file = awaits === "names" || (awaits && forReview) ? await inspector.reread(path) : undefined;
    if (!file) return;
    // What it says now depends on the whole revision, and a working tree has no name.
    keys.set(path, `${id} ${path} ${snapshot.commit ?? Math.random()}`);
    shelver.put(keys.get(path) ?? "", file);
  };
  const [inspection] = await Promise.all([
    forReview ? inspector.inspect(snapshot.files, traits) : undefined,
    ...snapshot.files.map(reread),
  ]);
  return {
    ...snapshot,
    runtimes: inspection?.runtimes,
    files: snapshot.files.map((file) => ({
      ...file,
      ...inspection?.files.get(file.path),
      content: keys.get(file.path) ?? file.content,
    })),
  };
}
