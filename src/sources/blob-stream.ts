import { MAX_FILE_BYTES } from "../model/limits.ts";
import type { OnBlob } from "./source.ts";

const NEWLINE = 10;

/**
 * Reads `git cat-file --batch` output in chunks of any size: `ID blob SIZE\nBYTES\n` or `ID missing\n`.
 * The local server sends blobs to the page in the same form. Of a blob that is too large to be read, only enough
 * is kept to show that.
 */
export function createBlobSplitter(onBlob: OnBlob): (chunk: Uint8Array) => void {
  let header = "";
  let blob: { id: string; size: number; bytes: Uint8Array; filled: number } | undefined;
  return (chunk) => {
    let offset = 0;
    while (offset < chunk.length) {
      if (blob) {
        const part = chunk.subarray(offset, offset + blob.size + 1 - blob.filled);
        if (blob.filled < blob.bytes.length)
          blob.bytes.set(part.subarray(0, blob.bytes.length - blob.filled), blob.filled);
        blob.filled += part.length;
        offset += part.length;
        if (blob.filled <= blob.size) return;
        onBlob(blob.id, blob.bytes);
        blob = undefined;
        continue;
      }
      const end = chunk.indexOf(NEWLINE, offset);
      for (let at = offset; at < (end < 0 ? chunk.length : end); at++) header += String.fromCharCode(chunk[at] ?? 0);
      if (end < 0) return;
      offset = end + 1;
      const id = header.slice(0, header.indexOf(" "));
      const size = Number(header.slice(header.lastIndexOf(" ")));
      header = "";
      if (Number.isNaN(size)) onBlob(id, null);
      else if (offset + size < chunk.length) {
        onBlob(id, chunk.subarray(offset, offset + size));
        offset += size + 1;
      } else blob = { id, size, bytes: new Uint8Array(Math.min(size, MAX_FILE_BYTES + 1)), filled: 0 };
    }
  };
}

export function encodeBlob(id: string, bytes: Uint8Array | null): Uint8Array[] {
  const line = (text: string): Uint8Array => new TextEncoder().encode(`${text}\n`);
  return bytes ? [line(`${id} blob ${bytes.length}`), bytes, line("")] : [line(`${id} missing`)];
}
