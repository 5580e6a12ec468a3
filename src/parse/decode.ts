import { UserError } from "../model/errors.ts";

const UTF8 = new TextDecoder();

/** Decodes by the byte-order mark, else as UTF-8. A legacy code page can only garble comments. */
export function decodeSource(bytes: Uint8Array): string {
  const mark = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0);
  const decoder = mark === 0xfffe ? new TextDecoder("utf-16le") : mark === 0xfeff ? new TextDecoder("utf-16be") : UTF8;
  const text = decoder.decode(bytes);
  if (text.includes("\0"))
    throw new UserError("the file is binary, or UTF-16 without a byte-order mark; save it as UTF-8");
  if (text.startsWith("version https://git-lfs."))
    throw new UserError("the file is a Git LFS pointer, not its content");
  // Text copied from a web page or a chat is often indented with no-break spaces.
  return text.replace(/\r\n?/g, "\n").replaceAll("\u00a0", " ");
}
