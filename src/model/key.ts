/** Equal for equal plain data. */
export function keyOf(data: object): string {
  return JSON.stringify(data, (_, value: unknown) =>
    value instanceof Map || value instanceof Set ? [...value] : typeof value === "bigint" ? String(value) : value,
  );
}
