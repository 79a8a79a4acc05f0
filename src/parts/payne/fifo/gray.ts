export function toGray(count: number): number {
  return count ^ (count >> 1);
}

export function fromGray(code: number): number {
  let count = 0;
  for (let rest = code; rest !== 0; rest >>= 1) count ^= rest;
  return count;
}
