import { sha1 } from "@noble/hashes/legacy.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";

// Web Crypto would do, but a page served over plain HTTP does not get it.
export function blobId(bytes: Uint8Array, hash: typeof sha1 | typeof sha256 = sha1): string {
  return bytesToHex(
    hash
      .create()
      .update(new TextEncoder().encode(`blob ${bytes.length}\0`))
      .update(bytes)
      .digest(),
  );
}

export function matchesBlobId(bytes: Uint8Array, id: string): boolean {
  return blobId(bytes, id.length === 64 ? sha256 : sha1) === id;
}
