/** A project's own labels, XPOS tags or features: all of them, or how they differ from the usual ones. */
export type Inventory = readonly string[] | { readonly add?: readonly string[]; readonly remove?: readonly string[] };

export function itemsIn(inventory: Inventory, usual: Iterable<string>): string[] {
  if ('length' in inventory) return [...inventory];
  const { add = [], remove = [] } = inventory;
  // Removing `Case` removes `Case=Nom` too.
  const isKept = (item: string): boolean => !remove.includes(item) && !remove.includes(item.split('=')[0]);
  return [...new Set([...[...usual].filter(isKept), ...add])];
}
