/** FEATS, MISC and DEPS stay text in a row, and are taken apart here on demand. */

export interface Edge {
  /** An id as text: 1.10 is not 1.1. */
  readonly head: string;
  readonly label: string;
}

export function itemsOf(cell: string): string[] {
  return cell === '_' ? [] : cell.split('|');
}

export function joinItems(items: readonly string[]): string {
  return items.join('|') || '_';
}

export function hasItem(cell: string, item: string): boolean {
  return cell.length >= item.length && cell.includes(item) && (cell === item || cell.split('|').includes(item));
}

export function splitItem(item: string): [name: string, value: string] {
  const equals = item.indexOf('=');
  return equals < 0 ? [item, ''] : [item.slice(0, equals), item.slice(equals + 1)];
}

/** The value of the last item with that name; empty when there is none. */
export function attribute(cell: string, name: string): string {
  if (cell.length <= name.length || !cell.includes(name)) return '';
  const item = cell.split('|').findLast((candidate) => splitItem(candidate)[0] === name);
  return item === undefined ? '' : splitItem(item)[1];
}

export function withoutAttribute(cell: string, name: string): string {
  if (!cell.includes(name)) return cell || '_';
  return joinItems(itemsOf(cell).filter((item) => splitItem(item)[0] !== name));
}

/** Sets a MISC attribute where it stands. A new one goes in its sorted place if the cell is sorted, and else at the end. */
export function withAttribute(cell: string, name: string, value: string): string {
  const items = itemsOf(cell);
  const index = items.findLastIndex((item) => splitItem(item)[0] === name);
  const item = `${name}=${value}`;
  return joinItems(index < 0 ? items.toSpliced(placeFor(item, items), 0, item) : items.with(index, item));
}

/** UD's Korean treebanks sort MISC, but keep `LTranslit` right after `Translit`. */
function compareKeepingTranslit(a: string, b: string): number {
  const keyOf = (item: string): string => (item.startsWith('LTranslit=') ? 'Translit>' : item);
  return compareIgnoringCase(keyOf(a), keyOf(b));
}

/** Some tools sort by case, and others do not. */
function placeFor(item: string, items: readonly string[]): number {
  const compare = [compareKeepingTranslit, compareIgnoringCase, compareText].find((each) =>
    items.every((own, i) => i === 0 || each(items[i - 1], own) <= 0),
  );
  const index = compare ? items.findIndex((own) => compare(item, own) < 0) : -1;
  return index < 0 ? items.length : index;
}

/** Adds the items that the cell lacks, at its end. */
export function withItems(cell: string, items: readonly string[]): string {
  const own = itemsOf(cell);
  return joinItems([...own, ...new Set(items.filter((item) => !own.includes(item)))]);
}

export function withFeature(feats: string, name: string, value: string): string {
  return joinItems(itemsOf(withAttribute(feats, name, value)).sort(compareIgnoringCase));
}

/** Typed features as a FEATS cell. A feature has one place in it, so of two with the same name the later one counts. */
export function tidyFeatures(typed: string): string {
  const items = typed.replaceAll(' ', '').split('|');
  const byName = new Map(items.filter((item) => !['', '_'].includes(item)).map((item) => [splitItem(item)[0], item]));
  return joinItems([...byName.values()].sort(compareIgnoringCase));
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

export function compareIgnoringCase(a: string, b: string): number {
  return compareText(a.toLowerCase(), b.toLowerCase());
}

/** The enhanced edges of a DEPS cell, or undefined if one of them lacks its colon. */
export function edgesOf(deps: string): Edge[] | undefined {
  const edges: Edge[] = [];
  for (const item of itemsOf(deps)) {
    const colon = item.indexOf(':');
    if (colon < 0) return undefined;
    edges.push({ head: item.slice(0, colon), label: item.slice(colon + 1) });
  }
  return edges;
}

export function compareIds(a: string, b: string): number {
  if (!a.includes('.') && !b.includes('.')) return Number(a) - Number(b);
  const [majorA, minorA = 0] = a.split('.').map(Number);
  const [majorB, minorB = 0] = b.split('.').map(Number);
  return majorA - majorB || minorA - minorB;
}

/** A DEPS cell in the official order, each edge once. */
export function formatEdges(edges: readonly Edge[]): string {
  const sorted = edges.toSorted((a, b) => compareIds(a.head, b.head) || compareText(a.label, b.label));
  return joinItems([...new Set(sorted.map((edge) => `${edge.head}:${edge.label}`))]);
}
