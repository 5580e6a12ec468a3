/** Without comments, strings and braces in quotes, for searches that need no tree. Line numbers do not survive. */
export function bareCode(text: string): string {
  return text.replace(/\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|'[{}"]'|"[^"\\\n]*(?:\\.[^"\\\n]*){0,100}"?/g, " ");
}
