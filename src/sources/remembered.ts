/** Enough for both sides of this comparison and the last. */
const KEPT = 4;

/** What `kept` has for `key`, or else what `load` gives. The least recently used is dropped. */
export async function remembered<T>(kept: Map<string, T>, key: string, load: () => Promise<T>): Promise<T> {
  const value = kept.get(key) ?? (await load());
  kept.delete(key);
  kept.set(key, value);
  for (const oldest of [...kept.keys()].slice(0, -KEPT)) kept.delete(oldest);
  return value;
}
