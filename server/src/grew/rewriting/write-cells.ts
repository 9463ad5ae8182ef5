/** Most rules change only tags and arcs. Then no id and no text has to follow, and writing takes a fraction of the time. */
import { applyEdits, type Edit, setCell } from '../../conllu/edits';
import type { Sentence } from '../../conllu/sentence';
import type { Graph } from '../graph/graph';

const TAG_COLUMNS = ['lemma', 'upos', 'xpos', 'feats'] as const;

/** Undefined unless the sentence is a plain list of words, which the graph still has, each with its form, its MISC and a head. */
export function writeCells(sentence: Sentence, before: Graph, graph: Graph): string | undefined {
  const { rows, layout, strays, quoted } = sentence;
  const { order } = graph;
  if (order.length !== rows.length + 1 || !layout.startsStandard || strays.length > 0 || quoted) return undefined;
  const edits: Edit[] = [];
  for (let node = 1; node < order.length; node++) {
    const row = rows[node - 1];
    const isPlain = order[node] === node && row.id === String(node) && !row.flaw && !row.irregular && row.deps === '_';
    if (!isPlain || graph.incoming(node).length !== 1 || before.incoming(node).length !== 1) return undefined;
    const cells = graph.node(node);
    const old = before.node(node);
    const { from, label } = graph.edge(graph.incoming(node)[0]);
    if (label.isEnhanced) return undefined;
    if (cells !== old) {
      const staysWord = cells.kind === 'word' && !cells.continuesToken;
      if (!staysWord || cells.form !== old.form || cells.misc !== old.misc) return undefined;
      for (const column of TAG_COLUMNS)
        if (cells[column] !== old[column]) edits.push(...setCell(row, column, cells[column]));
    }
    edits.push(...setCell(row, 'head', String(from)));
    if (label.text !== old.deprel) edits.push(...setCell(row, 'deprel', label.text));
  }
  return applyEdits(sentence.text, edits);
}
