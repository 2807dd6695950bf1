/** Once optimised, Node 20's own test of this refuses any text with a Latin-1 letter. */
export function isUrl(text: string, base?: string): boolean {
  try {
    return new URL(text, base).href !== "";
  } catch {
    return false;
  }
}
