// A wired loop is a cycle loop made of closures over one machine's arrays. V8 compiles those arrays in as constants,
// which up to doubles the speed, but only for the first such loop of a thread.

let count = 0;

/** Whoever wires a loop says so, and a long run can then move to a thread in which its loop is the first. */
export function countWiredLoop(): void {
  count++;
}

/** In this thread, so far. */
export function wiredLoops(): number {
  return count;
}
