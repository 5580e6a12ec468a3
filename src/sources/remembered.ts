/** What `kept` has for `key`, or else what `load` gives. The least recently used is dropped; four are both sides of two comparisons. */
export async function remembered<T>(kept: Map<string, T>, key: string, load: () => Promise<T>, most = 4): Promise<T> {
  const value = kept.get(key) ?? (await load());
  kept.delete(key);
  kept.set(key, value);
  for (const oldest of [...kept.keys()].slice(0, -most)) kept.delete(oldest);
  return value;
}
