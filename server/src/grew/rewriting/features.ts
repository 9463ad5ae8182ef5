/** Changes to the fields of a node. An empty value removes the field. */
import { t } from '@vscode/l10n';
import {
  attribute,
  compareIgnoringCase,
  itemsOf,
  joinItems,
  splitItem,
  withAttribute,
  withFeature,
  withoutAttribute,
} from '../../conllu/attributes';
import { readLabel } from '../graph/label';
import { EMPTY_WORDFORM } from '../graph/read-graph';
import {
  attributeName,
  isUniversalFeature,
  MISC_PREFIX,
  NODE_COLUMNS,
  TOKEN_PREFIX,
  WHOLE_FEATS,
} from '../query/fields';
import { type Application, type IsFeature, Obstacle } from './application';

type AttributeColumn = 'feats' | 'misc' | 'tokenMisc';

/** A value that a loop doubles would soon fill the memory. */
const LONGEST_VALUE = 100_000;

export function setField(application: Application, node: number, name: string, value: string): void {
  const { graph, isFeature } = application;
  if (value.length > LONGEST_VALUE) throw new Obstacle(t('The value of {0} grows without end.', name));
  const column = NODE_COLUMNS.find((each) => each === name);
  const isInMisc = (): boolean => attribute(graph.node(node).misc, name) !== '';
  if (column) graph.changeNode(node, { [column]: value || '_' });
  else if (name === WHOLE_FEATS)
    graph.changeNode(node, { feats: joinItems(itemsOf(value || '_').sort(compareIgnoringCase)) });
  else if (name === 'deprel') {
    graph.changeNode(node, { deprel: value || '_' });
    for (const edge of graph.basicIncoming(node))
      graph.changeEdge(edge, { label: readLabel(value || '_', graph.style) });
  } else if (name === 'wordform' && !isInMisc())
    graph.changeNode(node, { wordform: value, kind: value === EMPTY_WORDFORM ? 'empty-node' : 'word' });
  else if (name === 'textform' && !isInMisc())
    graph.changeNode(node, { textform: value, continuesToken: value === '_' });
  else setAttribute(application, node, columnFor(graph.node(node), name, isFeature), attributeName(name), value);
}

export function setMetadata({ graph }: Application, key: string, value: string): void {
  if (value.length > LONGEST_VALUE) throw new Obstacle(t('The value of {0} grows without end.', key));
  graph.changedMetadata = new Map(graph.changedMetadata).set(key, value);
}

/** Where the word has the attribute already, or else where it belongs. `name` is as a rule spells it. */
function columnFor(cells: Record<AttributeColumn, string>, name: string, isFeature: IsFeature): AttributeColumn {
  const spelled = attributeName(name);
  if (name.startsWith(MISC_PREFIX)) return 'misc';
  if (name.startsWith(TOKEN_PREFIX)) return 'tokenMisc';
  if (isUniversalFeature(spelled) || attribute(cells.feats, spelled) !== '') return 'feats';
  return attribute(cells.misc, spelled) === '' && isFeature(spelled) ? 'feats' : 'misc';
}

function withValue(cell: string, column: AttributeColumn, name: string, value: string): string {
  if (value === '') return withoutAttribute(cell, name);
  return (column === 'feats' ? withFeature : withAttribute)(cell, name, value);
}

function setAttribute(
  { graph }: Application,
  node: number,
  column: AttributeColumn,
  name: string,
  value: string,
): void {
  if (value.includes('|'))
    throw new Obstacle(t('{0} would get the value "{1}", but a value cannot contain |.', name, value));
  const cell = graph.node(node)[column];
  if (attribute(cell, name) !== value) graph.changeNode(node, { [column]: withValue(cell, column, name, value) });
}

/** `join` takes the target's own value and the source's. */
export function copyAttributes(
  application: Application,
  source: number,
  target: number,
  isWanted: (name: string) => boolean,
  join: (own: string, copied: string) => string,
): boolean {
  const { graph } = application;
  let isEffective = false;
  for (const column of ['feats', 'misc', 'tokenMisc'] as const) {
    for (const [name, value] of itemsOf(graph.node(source)[column]).map(splitItem)) {
      const prefix = column === 'tokenMisc' ? TOKEN_PREFIX : '';
      if (value === '' || !isWanted(prefix + (name.endsWith(']') ? name.replace(/\[(\w+)\]$/, '__$1') : name)))
        continue;
      const own = attribute(graph.node(target)[column], name);
      const joined = own === '' ? value : join(own, value);
      if (joined.length > LONGEST_VALUE) throw new Obstacle(t('The value of {0} grows without end.', name));
      setAttribute(application, target, column, name, joined);
      isEffective = true;
    }
  }
  return isEffective;
}
