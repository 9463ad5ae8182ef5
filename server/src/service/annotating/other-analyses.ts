/** Adds to a sentence's view what other people have made of it: a compared file, the annotators, or an exercise's reference. */
import { t } from '@vscode/l10n';
import { disputedIn, hasDisputes } from '../../conllu/disputed';
import { type Diagram, diagramOf, ROOT, withOther } from '../../diagram/model';
import { ARC } from '../../merging/differences';
import { ANNOTATED_COLUMNS } from '../../team/aligned-words';
import { CUT } from '../../team/differences';
import { type Compared, comparedAt } from '../comparing/comparison';
import type { LocatedSentence, OpenFile } from '../document/open-file';
import type { SentenceView } from '../../protocol/sentence';
import { awaitsHandingIn } from '../team/blind';
import { colleagueOf } from '../team/copies';
import { feedbackOn } from '../team/exercise';
import { ballotsIn } from '../team/votes';
import type { SecondOpinion } from '../parsing/second-opinion';

export function withOtherAnalyses(file: OpenFile, located: LocatedSentence, view: SentenceView): SentenceView {
  const { sentence, index } = located;
  const compared = comparedAt(file, index);
  if (compared) return withComparison(view, compared, index);
  if (hasDisputes(sentence)) return withBallots(file, located, view);
  const feedback = feedbackOn(file, located);
  if (feedback) {
    const { notice, problems } = feedback;
    return { ...withComparison(view, feedback.compared, index), notice, problems: [...problems, ...view.problems] };
  }
  const colleague = colleagueOf(file);
  if (colleague !== undefined)
    return {
      ...view,
      notice: t(
        'This is the copy of {0}. If you annotate too, your own files are under My work in the side bar.',
        colleague,
      ),
    };
  const isReady = awaitsHandingIn(file, index) && !view.diagram.nodes.some((node) => node.unfinished);
  return isReady ? { ...view, notice: t('Press Enter to hand this sentence in and see the reference.') } : view;
}

/** A label of another scheme is not offered. */
export function withOpinion(file: OpenFile, view: SentenceView, opinion: SecondOpinion): SentenceView {
  const sentence = file.sentenceAt(view.firstLine)?.sentence;
  if (!sentence || view.version !== file.version || view.disputes || view.ballots) return view;
  const { nodes, arcs: drawn } = view.diagram;
  const arcs = opinion.arcsFor(sentence).flatMap((arc, i) => {
    const own = drawn.find(({ kind, node }) => kind !== 'enhanced' && nodes[node].position === i + 1);
    const label = arc && file.options.labels.has(arc.label) ? arc.label : own?.label;
    if (!arc || label === undefined) return [];
    const ownHead = own && (own.head === ROOT ? 0 : own.head < 0 ? undefined : nodes[own.head].position);
    return ownHead === arc.head && own?.label === label ? [] : { word: i + 1, head: arc.head, label };
  });
  return arcs.length > 0 ? { ...view, opinion: { name: opinion.name, arcs } } : view;
}

function marking(diagram: Diagram, columnsAt: (line: number) => string[]): Diagram {
  return { ...diagram, nodes: diagram.nodes.map((node) => ({ ...node, disputed: columnsAt(node.line) })) };
}

function withComparison(view: SentenceView, { theirs, differences }: Compared, index: number): SentenceView {
  const open = differences.filter((each) => each.index === index && !each.isKept);
  const hasSameWords = theirs.length === 1 && !differences.some(({ name }) => name === CUT);
  const disputes = open.map(({ word, name, ours, theirs: other }) => ({
    line: word.row.index,
    // Over other words, the second tree cannot be drawn, so its arcs are spelled out.
    name: name === ARC && !hasSameWords ? 'HEAD' : name,
    ours,
    theirs: other,
  }));
  const arcs = open.flatMap(({ name, word }) => (name === ARC ? word.row.position : []));
  const diagram = hasSameWords ? withOther(view.diagram, diagramOf(theirs[0]), arcs) : view.diagram;
  const columnsAt = (line: number): string[] =>
    disputes.flatMap((each) => (each.line === line && each.name !== ARC ? each.name.toLowerCase() : []));
  return { ...view, diagram: marking(diagram, columnsAt), disputes };
}

function withBallots(file: OpenFile, located: LocatedSentence, view: SentenceView): SentenceView {
  const { rows } = located.sentence;
  const isEmpty = (line: number, name: string): boolean =>
    ANNOTATED_COLUMNS.some((column) => column === name && rows.find((row) => row.index === line)?.[column] === '_');
  const ballots = ballotsIn(file, located).map(({ line, column, candidates }) => ({
    line,
    name: column.toUpperCase(),
    hasValue: !isEmpty(line, column),
    candidates: candidates.map(({ value, annotators }) => ({ value, annotators })),
  }));
  const columnsAt = (line: number): string[] => disputedIn(rows.find((row) => row.index === line)?.misc ?? '_');
  const notice = t('On the words with ◆, the annotators differ from each other or from this file.');
  return { ...view, diagram: marking(view.diagram, columnsAt), ballots, notice };
}
