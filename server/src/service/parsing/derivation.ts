/** How an algorithm builds a sentence's tree, step by step. The steps are recorded from the algorithms themselves. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import type { Sentence } from '../../conllu/sentence';
import { arcProbabilities } from '../../parser/decode/marginals';
import { bestTree, type MstEvent } from '../../parser/decode/mst';
import type { Distribution } from '../../parser/models/distribution';
import type { Configuration } from '../../parser/transition/configuration';
import { replay } from '../../parser/transition/system';
import type { Derivation, Method, DerivationStep } from '../../protocol/derivation';
import { nameOf } from '../../rules/words';
import { type Heads, isTree, NO_HEAD, readHeads, subtreeOf } from '../../tree/heads';
import { TreeShape } from '../../tree/projectivity';
import { escapeMarkdown } from '../document/markdown';
import { ENGINES } from '../../parser/engines/table';

export const GRAPH_METHOD = 'chu-liu-edmonds';

const TRANSITION_METHODS = [...ENGINES].flatMap(([method, { system }]) =>
  system ? { method, title: system.title } : [],
);
/** In the order of their keys. */
const METHODS = TRANSITION_METHODS.toSpliced(3, 0, { method: GRAPH_METHOD, title: 'Chu-Liu-Edmonds' });

export function transitionDerivation(sentence: Sentence, name: Method): Derivation {
  const { system, composes = false } = ENGINES.get(name) ?? {};
  if (!system) throw new InputError(`${name} is no transition-based engine.`);
  const heads = readHeads(sentence);
  if (!isTree(heads)) throw new InputError(t('A derivation needs a complete tree. Finish or repair this one first.'));
  const labels = ['', ...sentence.words.map(({ deprel }) => deprel)];
  const steps: DerivationStep[] = [];
  let action = t('Start');
  const record = (state: Configuration): unknown =>
    steps.push({
      action,
      heads: state.heads,
      stack: [...state.stack],
      buffer: state.buffer.toReversed(),
      passed: system.actionNames.includes('PASS') ? state.passed.toReversed() : undefined,
      subtrees: composes ? state.stack.map((top) => [...subtreeOf(state.heads, top)].sort((a, b) => a - b)) : undefined,
    });
  const { state: last } = replay(system, heads, (state, next) => {
    record(state);
    const arc = system.arcOf(state, next);
    action = arc ? `${system.actionNames[next]} ${labels[arc[1]]}` : system.actionNames[next];
  });
  record(last);
  const isBuilt = last.heads.every((head, word) => head === heads[word]);
  return {
    method: name,
    methods: METHODS,
    steps,
    target: { heads, labels },
    obstacle: isBuilt ? undefined : obstacleIn(sentence, heads, system.title),
    markdown: tableOf(sentence, steps),
  };
}

function obstacleIn(sentence: Sentence, heads: Heads, name: string): Derivation['obstacle'] {
  const shape = new TreeShape(heads);
  const pairs = shape.nonProjectiveWords().map((word) => [word, shape.crossedBy(word)]);
  const arc = (word: number): string => `${wordName(sentence, heads[word])} → ${wordName(sentence, word)}`;
  const [[first, second]] = pairs;
  return {
    message: t(
      '{0} cannot build this tree, because {1} crosses {2}. The swap system can.',
      name,
      arc(first),
      arc(second),
    ),
    words: [...new Set(pairs.flat())],
  };
}

/** The model's own tree, whatever heads the sentence has. */
export function graphDerivation(sentence: Sentence, distribution: Distribution): Derivation {
  const scores = distribution.arcs();
  scores.levelRoot();
  const steps: DerivationStep[] = [{ action: t('Start'), heads: new Array<number>(scores.size).fill(NO_HEAD) }];
  const describe = ({ kind, words }: MstEvent): string => {
    const names = words.map((word) => wordName(sentence, word)).join(', ');
    if (kind === 'contract') return t('Contract the cycle {0}, and choose its best head', names);
    if (kind === 'expand') return t('Expand the cycle {0}, dropping the arc that its head replaces', names);
    return kind === 'choose'
      ? t('Every word takes its best head')
      : t('There are several roots: start again, with a penalty on each');
  };
  const tree = bestTree(scores, (event) =>
    steps.push({ action: describe(event), heads: event.heads, cycle: event.words }),
  );
  const { size, values } = arcProbabilities(scores, tree.indexOf(0));
  const probabilities = Array.from({ length: size }, (_, word) =>
    Array.from(values.subarray(word * size, (word + 1) * size), (value) => Number(value.toFixed(3))),
  );
  return { method: GRAPH_METHOD, methods: METHODS, steps, probabilities, markdown: tableOf(sentence, steps) };
}

function wordName({ words }: Sentence, word: number): string {
  return word === 0 ? 'ROOT' : nameOf(words[word - 1]);
}

function tableOf(sentence: Sentence, steps: readonly DerivationStep[]): string {
  const form = (word: number): string => (word === 0 ? 'ROOT' : sentence.words[word - 1].form);
  const lists = (['stack', 'passed', 'buffer'] as const).filter((list) => steps[0][list] !== undefined);
  const titles = { stack: t('Stack'), passed: t('Passed'), buffer: t('Buffer') };
  const header = [t('Step'), t('Action'), ...lists.map((list) => titles[list]), t('New arcs')];
  const rows = steps.map((step, i) => {
    const { action, heads, subtrees } = step;
    const entries = (list: (typeof lists)[number]): string[] =>
      list === 'stack' && subtrees ? subtrees.map((words) => words.map(form).join(' ')) : (step[list] ?? []).map(form);
    const arcs = heads.flatMap((head, word) =>
      head !== NO_HEAD && head !== steps[Math.max(0, i - 1)].heads[word] ? `${form(head)} → ${form(word)}` : [],
    );
    return [String(i), action, ...lists.map((list) => entries(list).join(' · ')), arcs.join(' · ')].map(escapeMarkdown);
  });
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}
