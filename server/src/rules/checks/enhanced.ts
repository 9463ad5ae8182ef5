/** The DEPS column and the enhanced graph. */
import { t } from '@vscode/l10n';
import { compareIds, compareText, type Edge, edgesOf, formatEdges } from '../../conllu/attributes';
import { detach } from '../../conllu/blocks';
import { type Edit, setCell } from '../../conllu/edits';
import type { Row } from '../../conllu/row';
import { mistypedEmptyNodes } from '../../tree/mistyped-ids';
import { baseOf, RELATIONS } from '../../ud/universal';
import type { Context } from '../context';
import { guess, type RuleTable, safe, unsafe } from '../rule';
import { clip, intendedLabel, nameOf } from '../words';
import { didYouMean } from './repairs';

export const rules = {
  'invalid-deps': {
    level: 2,
    about: 'DEPS lists `head:label` pairs, separated by bars.',
    example: ['en', '1.deps=nsubj'],
  },
  'invalid-ehead': {
    level: 2,
    about: 'An enhanced head is 0, a word or an empty node.',
    example: ['en', '1.deps=x:nsubj'],
  },
  'unknown-ehead': {
    level: 2,
    about: 'The head of an enhanced edge must exist in the sentence.',
    example: ['en', '1.deps=9:nsubj'],
  },
  'unsorted-deps': { level: 2, about: 'Edges are ordered by head.', example: ['en', '1.deps=4:nsubj|2:dep'] },
  'unsorted-deps-2': {
    level: 2,
    about: 'Edges with the same head are ordered by label.',
    example: ['en', '1.deps=4:nsubj|4:dep'],
  },
  'repeated-deps': { level: 2, about: 'An edge is listed once.', example: ['en', '1.deps=4:nsubj|4:nsubj'] },
  'deps-self-loop': {
    level: 2,
    about: 'An enhanced edge must not lead from a word to the same word.',
    example: ['en', '1.deps=1:dep|4:nsubj'],
  },
  'invalid-edeprel': {
    level: 2,
    about:
      'An enhanced label starts with a relation in small letters. A subtype, a case marker and a case may follow. In `obl:in:loc`, `in` is the case marker and `loc` is the case.',
    example: ['en', '1.deps=4:NSUBJ'],
  },
  'unknown-eudeprel': {
    level: 2,
    about:
      'An enhanced label starts with a universal relation, or with `ref`, which links a noun to its relative pronoun.',
    example: ['en', '1.deps=4:subj'],
  },
  'unknown-edeprel': {
    level: 4,
    about: 'An enhanced label must be in the register of the language.',
    example: ['en', '1.deps=4:nsubj:main'],
  },
  'unconnected-egraph': {
    level: 2,
    about: 'In an enhanced graph, every node can be reached from the root.',
    example: ['en', '3.deps=_'],
  },
  'enhanced-0-is-not-root': {
    level: 3,
    about: 'An edge from 0 is labelled `root`.',
    example: ['en', '4.deps=0:ccomp'],
  },
  'enhanced-root-is-not-0': {
    level: 3,
    about: 'Only an edge from 0 is labelled `root`.',
    example: ['en', '1.deps=4:root'],
  },
} satisfies RuleTable;

type EnhancedContext = Context<typeof rules>;

const HEAD_SHAPE = /^(?:0|[1-9]\d*)(?:\.[1-9]\d*)?$/;
const LABEL_SHAPE = /^[a-z]+(?::[a-z]+)?(?::[\p{Ll}\p{Lm}\p{Lo}\p{M}]+(?:_[\p{Ll}\p{Lm}\p{Lo}\p{M}]+)*)?(?::[a-z]+)?$/u;

export function check(context: EnhancedContext): void {
  const { nodes, facts, sentence } = context;
  const firstWord = sentence.words.at(0);
  if (firstWord?.canEdit('deps')) facts.depsCell = firstWord.span('deps');
  if (!nodes.some((row) => row.deps !== '_' || row.kind === 'empty-node')) return;
  facts.hasEnhancedGraph = true;

  const byId = new Map<string, Row>();
  for (const row of sentence.rows)
    if (row.kind !== 'range') byId.set(row.hasValidId ? row.id : String(row.position), row);
  const mistyped = context.rangesAreBroken ? mistypedEmptyNodes(sentence) : new Map<Row, string>();
  for (const [row, id] of mistyped) byId.set(id, row);
  const dependents = new Map<string, Row[]>();
  let isReadable =
    sentence.rows.every((row) => row.hasValidId && !row.damaged) && sentence.strays.length + mistyped.size === 0;
  for (const row of nodes) {
    if (row.kind === 'empty-node') noteEllipsis(context, 'empty-node', row);
    if (row.deps === '_') continue;
    facts.hasEnhancement ||= row.deps !== `${row.head}:${row.deprel}`;
    const edges = edgesOf(row.deps);
    if (!edges) {
      context.report(
        'invalid-deps',
        row.span('deps'),
        t('"{0}" is not a list of edges. Write head:label, with bars between edges.', clip(row.deps)),
        {
          fixes: () => copyOfBasicArc(row),
        },
      );
    }
    if (!edges || !checkHeads(context, row, edges, byId)) isReadable = false;
    for (const edge of edges ?? []) {
      checkLabel(context, row, edges ?? [], edge, byId.get(edge.head));
      if (!dependents.get(edge.head)?.push(row)) dependents.set(edge.head, [row]);
    }
    if (row.deps.includes('orphan') && edges?.some((edge) => baseOf(edge.label) === 'orphan'))
      noteEllipsis(context, 'orphan', row);
  }
  if (isReadable) checkConnected(context, dependents);
}

function noteEllipsis({ facts }: EnhancedContext, kind: 'empty-node' | 'orphan', row: Row): void {
  facts.ellipses ??= [];
  facts.ellipses.push({
    kind,
    mention: { value: detach(nameOf(row)), span: row.span(kind === 'orphan' ? 'deps' : 'id') },
  });
}

function copyOfBasicArc(row: Row): ReturnType<typeof guess> {
  const arc = `${row.head}:${row.deprel}`;
  return row.head === '_' || row.deprel === '_' ? [] : guess(t('Change to {0}', clip(arc)), setCell(row, 'deps', arc));
}

function setEdges(row: Row, edges: readonly Edge[]): Edit[] {
  return setCell(row, 'deps', formatEdges(edges));
}

/** Whether every head exists. */
function checkHeads(
  context: EnhancedContext,
  row: Row,
  edges: readonly Edge[],
  byId: ReadonlyMap<string, Row>,
): boolean {
  const unknown = edges.filter(({ head }) => head !== '0' && !byId.has(head));
  for (const edge of unknown) {
    const isMalformed = !HEAD_SHAPE.test(edge.head);
    const message = t(
      'The enhanced head {0} of {1} is no node of this sentence. Choose a word, an empty node or 0.',
      clip(edge.head),
      nameOf(row),
    );
    const fixes = (): ReturnType<typeof guess> =>
      guess(
        t('Remove {0}', clip(`${edge.head}:${edge.label}`)),
        setEdges(
          row,
          edges.filter((other) => other !== edge),
        ),
      );
    if (isMalformed) context.report('invalid-ehead', row.span('deps'), message, { fixes });
    context.report('unknown-ehead', row.span('deps'), message, isMalformed ? { isConsequence: true } : { fixes });
  }
  if (edges.some((edge) => edge.head === row.id)) {
    context.report(
      'deps-self-loop',
      row.span('deps'),
      t('{0} has an enhanced edge to itself. Remove it.', nameOf(row)),
      {
        fixes: () =>
          unsafe(
            t('Remove the edge'),
            setEdges(
              row,
              edges.filter((edge) => edge.head !== row.id),
            ),
          ),
      },
    );
  }
  if (edges.length > 1 && edges.every((edge) => HEAD_SHAPE.test(edge.head))) checkOrder(context, row, edges);
  return unknown.length === 0;
}

function checkOrder(context: EnhancedContext, row: Row, edges: readonly Edge[]): void {
  const somePair = (test: (previous: Edge, edge: Edge) => boolean): boolean =>
    edges.some((edge, i) => i > 0 && test(edges[i - 1], edge));
  const report = (id: keyof typeof rules, message: string): void => {
    context.report(id, row.span('deps'), message, { fixes: () => safe(t('Sort the edges'), setEdges(row, edges)) });
  };
  if (somePair((a, b) => compareIds(a.head, b.head) > 0)) {
    report('unsorted-deps', t('The edges of {0} are not ordered by head. Sort them.', nameOf(row)));
    return;
  }
  if (somePair((a, b) => a.head === b.head && compareText(a.label, b.label) > 0)) {
    report('unsorted-deps-2', t('Edges of {0} with the same head are not ordered by label. Sort them.', nameOf(row)));
  }
  if (somePair((a, b) => a.head === b.head && a.label === b.label)) {
    report('repeated-deps', t('{0} has the same edge twice. Keep one.', nameOf(row)));
  }
}

function checkLabel(
  context: EnhancedContext,
  row: Row,
  edges: readonly Edge[],
  edge: Edge,
  head: Row | undefined,
): void {
  const { options } = context;
  if (!options.udLabels) return;
  const change = (label: string): Edit[] =>
    setEdges(
      row,
      edges.map((other) => (other === edge ? { head: edge.head, label } : other)),
    );
  let { label } = edge;
  const isPermitted =
    options.labels.has(label) ||
    options.language.permitsEnhancedLabel(label) ||
    context.sharedLanguage(row, head)?.permitsEnhancedLabel(label);
  // A few registered markers are not well formed, and fail officially too.
  if (!isPermitted || (label.includes(':') && !LABEL_SHAPE.test(label))) {
    const span = row.span('deps');
    const base = baseOf(label);
    const id = !LABEL_SHAPE.test(label)
      ? 'invalid-edeprel'
      : RELATIONS.has(base) || base === 'ref'
        ? undefined
        : 'unknown-eudeprel';
    const intended = intendedLabel(row, options, label);
    const { advice, fixes } = didYouMean(label, options.labels, t('Choose another.'), change);
    if (id) {
      context.report(
        id,
        span,
        t(
          '{0} has the label {1}, which is not a UD relation. {2}',
          nameOf(row),
          clip(label),
          intended ? t('Did you mean {0}?', intended) : advice,
        ),
        {
          fixes: intended ? () => safe(t('Change to {0}', intended), change(intended)) : fixes,
        },
      );
    }
    if (!isPermitted) {
      const message = t(
        '{0} has the enhanced label {1}, which is not registered for {2}. {3}',
        nameOf(row),
        clip(label),
        options.language.name,
        advice,
      );
      context.report('unknown-edeprel', span, message, id ? { isConsequence: true } : { fixes });
    }
    label = intended ?? label;
  }

  const isRoot = label.startsWith('root') && baseOf(label) === 'root';
  if (edge.head === '0' && !isRoot) {
    context.report(
      'enhanced-0-is-not-root',
      row.span('deps'),
      t('The edge from 0 to {0} must be labelled root, not {1}.', nameOf(row), clip(label)),
      {
        fixes: () => unsafe(t('Change to {0}', 'root'), change('root')),
      },
    );
  } else if (edge.head !== '0' && isRoot) {
    context.report(
      'enhanced-root-is-not-0',
      row.span('deps'),
      t(
        'The edge from {0} to {1} is labelled root. Give it another label, or the head 0.',
        clip(edge.head),
        nameOf(row),
      ),
    );
  }
}

function checkConnected(context: EnhancedContext, dependents: ReadonlyMap<string, readonly Row[]>): void {
  const reached = new Set(['0']);
  for (const id of reached) for (const row of dependents.get(id) ?? []) reached.add(row.id);
  const lost = context.nodes.filter((row) => !reached.has(row.id));
  if (lost.length === 0) return;
  const bare = lost.filter((row) => row.deps === '_');
  const guilty = bare.at(0) ?? lost[0];
  context.report(
    'unconnected-egraph',
    guilty.span('deps'),
    t('{0} cannot be reached from the root of the enhanced graph. Give it an edge in DEPS.', nameOf(guilty)),
    {
      isConsequence: context.facts.unfinished,
      fixes: () =>
        guess(
          t('Copy the basic arcs into the empty DEPS cells'),
          bare.flatMap((row) => copyOfBasicArc(row).flatMap((fix) => fix.edits)),
        ),
    },
  );
}
