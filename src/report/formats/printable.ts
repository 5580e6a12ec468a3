// Makes text from a repository safe to print.

/** Control characters, and those that turn the direction of the text around them. */
const UNSAFE = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** A path or a message from the repository must not be able to drive the terminal, or reorder a line. */
export function printable(text: string): string {
  return text.replace(UNSAFE, "\ufffd");
}

/** Escapes the unsafe characters that `JSON.stringify` leaves as they are. */
export function printableJson(json: string): string {
  return json.replace(
    /[\u007f-\u009f\u202a-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
