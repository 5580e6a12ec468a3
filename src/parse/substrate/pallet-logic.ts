// Tells a pallet's logic from the code that a weight can be worked out from. Most edits to a pallet are to its logic, and
// so leave the calls of other pallets alone.

const STORAGE_TYPE =
  /\btype\s+(\w+)\b[^;=]*(?:=\s*\(\)\s*>[^;=]*)?=\s*(?:\w+::)*(?:Counted)?Storage(?:Value|\w*Map)\b/g;
const LOGIC_ITEM = /^(?:pub\b\s*(?:\([^)]*\))?\s*)?enum\s+(?:Event|Error)\b/;
const WITHOUT_VALUE = /\)\s*(?:->\s*(?:[\w:]*DispatchResult\w*|Result<\s*\(\)[^{]*)\s*)?(?:where\b[^{]*)?$/;

/** `file` is the text of a source file. The test takes the code of one of its items. */
export function logicTestFor(file: string): (item: string) => boolean {
  const names = Array.from(file.matchAll(STORAGE_TYPE), ([, name]) => name);
  const readsStorage = new RegExp(`\\b(?:${names.join("|") || "\\0"})\\s*(?:::<[^>]*>|<[^>]*>>)\\s*::`);
  return (item) => {
    const head = item.slice(0, item.search(/[{;]|$/));
    if (!/\bfn\s/.test(head)) return LOGIC_ITEM.test(item) || item.search(STORAGE_TYPE) >= 0;
    if (head.includes("Weight")) return false;
    // The evaluator enters no method, and no number follows from what is stored.
    return (
      /\(\s*&?\s*(mut\s+)?self\b/.test(head) ||
      (WITHOUT_VALUE.test(head) && !/->\s*\(/.test(head)) ||
      readsStorage.test(item)
    );
  };
}
