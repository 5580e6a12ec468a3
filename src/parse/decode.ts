import { UserError } from "../model/errors.ts";
import { MAX_FILE_BYTES } from "../model/limits.ts";

const UTF8 = new TextDecoder();

function decoderFor(bytes: Uint8Array): TextDecoder {
  const [first, second, third, fourth] = [bytes[0], bytes[1], bytes[2], bytes[3]];
  // Without a mark, UTF-16 shows in the zeros between the first letters.
  if ((first === 0xff && second === 0xfe) || (first && third && second === 0 && fourth === 0))
    return new TextDecoder("utf-16le");
  if ((first === 0xfe && second === 0xff) || (second && fourth && first === 0 && third === 0))
    return new TextDecoder("utf-16be");
  return UTF8;
}

/** UTF-8 or UTF-16. A legacy code page can only garble comments. */
export function decodeSource(bytes: Uint8Array): string {
  if (bytes.length > MAX_FILE_BYTES)
    throw new UserError(`the file is larger than the limit of ${MAX_FILE_BYTES / 1e6} MB`);
  let text = decoderFor(bytes).decode(bytes);
  if (text.includes("\0")) throw new UserError("the file is binary, not text");
  if (text.startsWith("version https://git-lfs."))
    throw new UserError("the file is a Git LFS pointer, not its content");
  if (text.includes("\r")) text = text.replace(/\r\n?/g, "\n");
  // Text copied from a web page or a chat is often indented with no-break spaces.
  return text.includes("\u00a0") ? text.replaceAll("\u00a0", " ") : text;
}
