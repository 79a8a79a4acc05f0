/** The source of several systems' claims. */
export function thesis(place: string): string {
  return `Nowatzyk, A Communication Architecture for Multiprocessor Networks, ${place}`;
}
