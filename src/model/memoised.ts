/** Keeps each result for as long as the returned function lives. A call that throws is not kept. */
export function memoised<K, V>(work: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    const kept = known.get(key);
    if (kept !== undefined || known.has(key)) return kept as V;
    const value = work(key);
    known.set(key, value);
    return value;
  };
}

/** Keeps the last result, which stands for as long as each argument is the very same. */
export function memoisedLast<A extends readonly unknown[], V>(work: (...args: A) => V): (...args: A) => V {
  let last: { readonly args: A; readonly value: V } | undefined;
  return (...args) => {
    if (!last?.args.every((arg, index) => arg === args[index])) last = { args, value: work(...args) };
    return last.value;
  };
}
