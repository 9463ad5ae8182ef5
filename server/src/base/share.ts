/** A counted share as a percentage. Unlike a probability it can be 0% or 100%, but rounding never makes it so. */
export function formatShare(share: number): string {
  const rounded = Math.round(100 * share);
  return `${share > 0 && share < 1 ? Math.min(Math.max(rounded, 1), 99) : rounded}%`;
}
