/** Every typed word must be there, in any order. A loose match would find something in each of a hundred titles. */
export function hasWords(text: string, typed: string): boolean {
  const lower = text.toLowerCase();
  return typed.split(/\s+/).every((word) => lower.includes(word.toLowerCase()));
}
