import type { OnBlob } from "./source.ts";

const NEWLINE = 10;

/**
 * Reads `git cat-file --batch` output in chunks of any size: `ID blob SIZE\nBYTES\n` or `ID missing\n`.
 * The local server sends blobs to the page in the same form.
 */
export function createBlobSplitter(onBlob: OnBlob): (chunk: Uint8Array) => void {
  let header = "";
  let blob: { id: string; bytes: Uint8Array; filled: number } | undefined;
  return (chunk) => {
    let offset = 0;
    while (offset < chunk.length) {
      if (blob) {
        const part = chunk.subarray(offset, offset + blob.bytes.length - blob.filled);
        blob.bytes.set(part, blob.filled);
        blob.filled += part.length;
        offset += part.length;
        if (blob.filled < blob.bytes.length) return;
        onBlob(blob.id, blob.bytes.subarray(0, -1));
        blob = undefined;
        continue;
      }
      const end = chunk.indexOf(NEWLINE, offset);
      header += String.fromCharCode(...chunk.subarray(offset, end < 0 ? undefined : end));
      if (end < 0) return;
      offset = end + 1;
      const [id = "", , size] = header.split(" ");
      header = "";
      if (size === undefined) onBlob(id, null);
      else blob = { id, bytes: new Uint8Array(Number(size) + 1), filled: 0 };
    }
  };
}

export function encodeBlob(id: string, bytes: Uint8Array | null): Uint8Array[] {
  const line = (text: string): Uint8Array => new TextEncoder().encode(`${text}\n`);
  return bytes ? [line(`${id} blob ${bytes.length}`), bytes, line("")] : [line(`${id} missing`)];
}
