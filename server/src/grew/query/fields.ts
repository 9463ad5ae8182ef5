/** What a query can ask about a node, an edge or a sentence, under Grew's names. Empty means that there is no value. */
import { attribute } from '../../conllu/attributes';
import { FEATURES } from '../../ud/universal';
import type { Graph } from '../graph/graph';
import { ENHANCED_PREFIX } from '../graph/label';

/** Takes the number of a node or of an edge. */
export type Field = (graph: Graph, element: number) => string;

export const MISC_PREFIX = '__MISC__';
/** The first word of a multiword token has that token's MISC under this prefix. */
export const TOKEN_PREFIX = '__MWT__';
/** Headway's own name for the whole cell. */
export const WHOLE_FEATS = '__feats__';
export const NODE_COLUMNS = ['form', 'lemma', 'upos', 'xpos'] as const;

/** Names that look like fields but that no word has, in Grew either. */
export const NOT_FIELDS: ReadonlySet<string> = new Set(
  'id head feats misc deps label length delta phon cat pos'.split(' '),
);
const UD_LAYER = /\[(abs|dat|erg|io|obj|psed|psor|subj)\]$/;
/** A node's position, and the numbers of edges that leave it and reach it. */
const COMPUTED_FIELDS: ReadonlyMap<string, Field> = new Map<string, Field>([
  ['__id__', (graph, node) => numeral(graph.position(node))],
  ['__out__', (graph, node) => String(graph.outgoing(node).length)],
  ['__in__', (graph, node) => String(graph.incoming(node).length)],
]);

/** A name as FEATS or MISC spell it: `Number__psor` is `Number[psor]`. */
export function attributeName(name: string): string {
  if (!name.includes('__')) return name;
  return name.replace(/^__(MISC|MWT)__/, '').replace(/(?<=[A-Za-z\d])__([A-Za-z\d]+)$/, '[$1]');
}

/** A layer that UD does not have, as in SUD's `Gender[lex]`, may stand in MISC. */
export function isUniversalFeature(name: string): boolean {
  return FEATURES.has(name.endsWith(']') ? name.replace(UD_LAYER, '') : name);
}

export function isComputed(name: string): boolean {
  return /^__\w+__$/.test(name) && name !== WHOLE_FEATS;
}

export function nodeField(name: string): Field | undefined {
  if (isComputed(name)) return COMPUTED_FIELDS.get(name);
  const column = NODE_COLUMNS.find((each) => each === name);
  if (column === 'form') return (graph, node) => graph.node(node).form;
  if (column) return (graph, node) => valueIn(graph.node(node)[column]);
  if (name === WHOLE_FEATS) return (graph, node) => valueIn(graph.node(node).feats).normalize();
  if (name === 'deprel') return (graph, node) => valueIn(deprelOf(graph, node));

  const spelled = attributeName(name);
  const inFeats: Field = (graph, node) => attribute(graph.node(node).feats, spelled).normalize();
  const inMisc: Field = (graph, node) => attribute(graph.node(node).misc, spelled).normalize();
  if (name === 'wordform' || name === 'textform') return (graph, node) => inMisc(graph, node) || graph.node(node)[name];
  if (name.startsWith(MISC_PREFIX)) return inMisc;
  if (name.startsWith(TOKEN_PREFIX)) return (graph, node) => attribute(graph.node(node).tokenMisc, spelled).normalize();
  return isUniversalFeature(spelled) ? inFeats : (graph, node) => inFeats(graph, node) || inMisc(graph, node);
}

function deprelOf(graph: Graph, node: number): string {
  const edge = graph.basicIncoming(node).at(0);
  return edge === undefined ? graph.node(node).deprel : graph.edge(edge).label.text;
}

function valueIn(cell: string): string {
  return cell === '_' ? '' : cell;
}

function numeral(value: number): string {
  return Number.isNaN(value) ? '' : String(value);
}

function deltaOf(graph: Graph, edge: number): number {
  const { from, to } = graph.edge(edge);
  return graph.position(to) - graph.position(from);
}

/** Headway's own field says whether the project, or UD's register of its language, permits an enhanced label. */
function permittedField(graph: Graph, edge: number): string {
  const { text, isEnhanced } = graph.edge(edge).label;
  return isEnhanced && graph.surroundings.permitsEnhancedLabel?.(text.slice(ENHANCED_PREFIX.length)) ? 'yes' : '';
}

/** The parts that a label can have in a file. A rule may give it others for a while. */
export const LABEL_PARTS: readonly string[] = ['1', '2', 'deep', 'type', 'enhanced'];

export function labelPart(name: string): Field {
  return (graph, edge) => graph.edge(edge).label.parts.get(name) ?? '';
}

export const EDGE_FIELDS: ReadonlyMap<string, Field> = new Map<string, Field>([
  ['label', (graph, edge) => graph.edge(edge).label.text],
  ...LABEL_PARTS.map((name) => [name, labelPart(name)] as const),
  ['__permitted__', permittedField],
  ['length', (graph, edge) => numeral(Math.abs(deltaOf(graph, edge)))],
  ['delta', (graph, edge) => numeral(deltaOf(graph, edge))],
]);

/** The value of a comment such as `# sent_id = …`. */
export function metadataField(key: string): Field {
  return ({ changedMetadata, surroundings }) => changedMetadata.get(key) ?? surroundings.metadata.get(key) ?? '';
}
