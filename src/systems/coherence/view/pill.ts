/** The width of the kit's token for this text. */
export function pillWidth(text: string): number {
  return Math.max(18, 12 + 6.7 * text.length);
}
