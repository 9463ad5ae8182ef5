/** The sentence at a line, as the diagram page needs it. */
import { t } from '@vscode/l10n';
import { InputError, messageOf } from '../../base/input-error';
import { hasDisputes } from '../../conllu/disputed';
import { LIMITS } from '../../conllu/limits';
import { sentenceId, spellText, textComments, tokensOf, translationsOf } from '../../conllu/metadata';
import { sentenceNote } from '../../conllu/notes';
import type { Row } from '../../conllu/row';
import { readSentence, rowAtLine, type Sentence } from '../../conllu/sentence';
import { isDraft, statusOf } from '../../conllu/status';
import { diagramOf, withOther } from '../../diagram/model';
import { ARC } from '../../merging/differences';
import type { Suggestions } from '../../parser/suggestions/suggestions';
import { isToDo } from '../../rules/facts';
import type { Fix, Problem } from '../../rules/rule';
import { editorSeverity } from '../checking/diagnostics';
import { problemsWithFixes } from '../checking/problems';
import { nodeLineOf, type Sides, sidesAt } from '../comparing/conflicts';
import { mergingFix } from '../comparing/merge-fixes';
import type { LocatedSentence, OpenFile } from '../document/open-file';
import { garbledMessage, otherWordsMessage } from '../document/refusals';
import { choicesFor } from '../parsing/choices';
import type { Derivation, Method } from '../../protocol/derivation';
import { GRAPH_METHOD, transitionDerivation } from '../parsing/derivation';
import { jobFor, type Parser } from '../parsing/parser-tasks';
import { parserFixTitle, requireJob } from '../parsing/suggestions';
import type { Choices, SentenceView } from '../../protocol/sentence';
import { isBlind } from '../team/blind';
import { keptLabel } from './attaching';
import { onceAccepted } from './once-accepted';
import { withOtherAnalyses } from './other-analyses';
import { isOpen, type Suggester } from './suggester';
import { hasTimes } from './stretch';
import { practiceStepOf } from '../practice/steps';

type Suggested = Partial<Suggestions> & { readonly notice?: string };

const NOTHING: Suggested = {};

/** Suggestions are included when a suggester is given. Null when the line is in no sentence. */
export async function sentenceView(file: OpenFile, line: number, suggester?: Suggester): Promise<SentenceView | null> {
  const located = file.sentenceAt(line);
  if (!located || located.sentence.words.length === 0) return null;
  const { firstLine } = located;
  const sides = sidesAt(located.sentence, line - firstLine);
  const sentence = sides?.shown ?? located.sentence;
  const view = {
    uri: file.uri,
    version: file.version,
    firstLine,
    lineCount: located.sentence.lines.length,
    language: file.options.language.code,
    id: sentenceId(sentence) ?? '',
    translations: translationsOf(sentence),
    note: sentenceNote(sentence),
    isDraft: isDraft(sentence.text) || undefined,
    hasTimes: hasTimes(sentence) || undefined,
    practice: practiceStepOf(sentence),
    isBlind: isBlind(file) || undefined,
    isReviewed: statusOf(sentence) === 'reviewed' || undefined,
    text: textComments(sentence).at(0)?.value ?? spellText(tokensOf(sentence)),
  };
  if (file.isGarbled) return { ...view, diagram: diagramOf(sentence), problems: [], notice: garbledMessage(file) };
  if (sentence.rows.length > LIMITS.wordsToDraw) {
    const notice = t('This sentence is over the limit of {0} words for drawing.', LIMITS.wordsToDraw);
    return { ...view, diagram: diagramOf(readSentence('')), problems: [], notice };
  }

  const problems = problemsWithFixes(file, located);
  const ratesUnannotated = file.options.severities.has('unannotated');
  const listed = problems.map((problem) => ({
    rule: problem.rule,
    severity: editorSeverity(problem, ratesUnannotated),
    message: problem.message,
    line: problem.span.line,
    fixes: [...(problem.fixes ?? []).map(({ title }) => title), jobFor(file) && parserFixTitle(problem.rule)].filter(
      (title) => title !== undefined,
    ),
  }));
  if (sides) return { ...view, ...conflictView(sides, mergingFix(file, located)), problems: listed };
  const report = file.report(file.document.blocks[located.index]);
  const nodes = sentence.rows.filter(({ kind }) => kind === 'word' || kind === 'empty-node');
  const selected = nodes.find(({ index }) => firstLine + index >= line) ?? nodes[nodes.length - 1];
  const [{ notice, ...suggestions }, choices] = suggester
    ? await Promise.all([
        suggest(file, located, suggester),
        choicesInDiagram(file, { ...located, row: selected }, suggester),
      ])
    : [NOTHING];
  const diagram = diagramOf(sentence, {
    ...suggestions,
    faults: faultyCells(sentence, problems),
    requirements: file.options,
  });
  const { arcs = [], guesses = [] } = suggestions;
  const shown =
    suggester && isOpen(file, located)
      ? onceAccepted(listed, report, sentence, { arcs, guesses }, file.options)
      : listed;
  return withOtherAnalyses(file, located, { ...view, diagram, problems: shown, choices, notice });
}

/** `merging` is the fix that merges a conflict which git has made of lines. */
function conflictView(sides: Sides, merging: Fix | undefined): Pick<SentenceView, 'diagram' | 'disputes' | 'notice'> {
  const { shown, theirs, lineOf } = sides;
  const disputes = sides.differences.map((each) => ({
    line: lineOf(nodeLineOf(sides, each)),
    name: each.name,
    ours: each.ours,
    theirs: each.theirs,
  }));
  const arcs = sides.differences.flatMap(({ name, row }) => (name === ARC ? shown.rows[row].position : []));
  const diagram = theirs ? withOther(diagramOf(shown), diagramOf(theirs), arcs) : diagramOf(shown);
  const nodes = diagram.nodes.map((node) => {
    const line = lineOf(node.line);
    const disputed = disputes.filter((each) => each.line === line && each.name !== ARC);
    return { ...node, line, disputed: disputed.map(({ name }) => name.toLowerCase()) };
  });
  const advice =
    merging &&
    t('Git has only compared lines here. First click "{0}", which keeps the changes of both sides.', merging.title);
  return { diagram: { ...diagram, nodes }, disputes, notice: advice ?? (theirs ? undefined : otherWordsMessage()) };
}

/** The sentence at the line and its two neighbours, except those whose view depends on the parser or on the line. */
export async function finishedViewsNear(file: OpenFile, line: number): Promise<SentenceView[]> {
  const { document } = file;
  const index = document.blockIndexAt(line);
  const finished = [index, index + 1, index - 1].filter((each) => {
    const block = each < 0 ? undefined : document.blocks.at(each);
    return block && !isToDo(file.report(block).facts);
  });
  const views = await Promise.all(finished.map((each) => sentenceView(file, document.firstLine(each))));
  return views.filter((view) => view !== null);
}

async function suggest(file: OpenFile, located: LocatedSentence, suggester: Suggester): Promise<Suggested> {
  const { sentence } = located;
  if (!isOpen(file, located) || isBlind(file) || hasDisputes(sentence)) return {};
  if (!jobFor(file)) return { notice: t('No model suits this file. Choose one in the status bar.') };
  if (sentence.words.length > LIMITS.wordsToParse)
    return { notice: t('This sentence is over the limit of {0} words for parsing.', LIMITS.wordsToParse) };
  try {
    const shown = (await suggester.pending(file, located)) ?? {};
    return isDraft(sentence.text)
      ? { ...shown, notice: t('This sentence is a draft. Press Enter once you have read it.') }
      : shown;
  } catch (error) {
    return { notice: messageOf(error) };
  }
}

/** Each head comes with the label that taking it would leave. */
async function choicesInDiagram(
  file: OpenFile,
  word: LocatedSentence & { row: Row },
  suggester: Suggester,
): Promise<Choices> {
  const choices = await choicesFor(file, word, word.row, suggester.parser);
  const confirmed = suggester.confirmedIn(file, word);
  const heads = choices.heads.map((each) => ({
    ...each,
    label: keptLabel(file, word, each.head, confirmed) ?? each.label,
  }));
  return { ...choices, heads };
}

export async function derivationAt(file: OpenFile, line: number, method: Method, parser: Parser): Promise<Derivation> {
  const sentence = file.sentenceAt(line)?.sentence;
  if (!sentence?.words.length) throw new InputError(t('Put the cursor in a sentence.'));
  if (sentence.words.length > LIMITS.wordsToParse)
    throw new InputError(t('This sentence is over the limit of {0} words for parsing.', LIMITS.wordsToParse));
  const needsModel = method === GRAPH_METHOD || sentence.words.some(({ head }) => head === '_');
  const derivation = needsModel
    ? await parser('derive', requireJob(file), sentence.text, method)
    : transitionDerivation(sentence, method);
  if (!derivation) throw new InputError(t("Correct this sentence's columns, ids and heads first."));
  return derivation;
}

function faultyCells(sentence: Sentence, problems: readonly Problem[]): Set<string> {
  const cells = new Set<string>();
  for (const { rule, severity, span } of problems) {
    const row = rowAtLine(sentence, span.line);
    if (row && severity === 'error' && rule !== 'unannotated')
      cells.add(`${row.index} ${row.layout.names.at(row.cellAt(span.start))?.toLowerCase() ?? ''}`);
  }
  return cells;
}
