/** Writes a practice file, and tells whether one of its steps has been done right. */
import { t } from '@vscode/l10n';
import { commentValue } from '../../conllu/comments';
import { PRACTICE } from '../../conllu/practice';
import type { Sentence } from '../../conllu/sentence';
import { toConllu, type Word, wordOf } from '../../formats/imported';
import type { PracticeStep } from '../../protocol/sentence';
import { PRACTICE_SENTENCES, type PracticeLanguage, type PracticeSentence, type Task, TASKS } from './sentences';

function wordsIn(spelt: string): Word[] {
  return spelt.split('; ').map((cells) => {
    const [form, lemma = '', upos = '', xpos = '', head = '-1', label = ''] = cells
      .split(' ')
      .map((cell) => cell.replaceAll('~', ' '));
    return wordOf(form, { lemma, upos, xpos, head: Number(head), label });
  });
}

function startOf({ words, word, given, start }: PracticeSentence): Word[] {
  return wordsIn(
    start?.words ??
      words
        .split('; ')
        .with(word - 1, given ?? '')
        .join('; '),
  );
}

export function practiceFile(language: PracticeLanguage): string {
  const sentences = TASKS.map((task, i) => {
    const sentence = PRACTICE_SENTENCES[language][task];
    const comments = [`# ${PRACTICE} = ${language} ${task}`, `# text_en = ${sentence.english}`];
    const text = sentence.start?.text ?? sentence.text;
    return toConllu({ line: 0, text, comments, words: startOf(sentence) }, `practice-${language}-${i + 1}`);
  });
  return sentences.join('');
}

/** Undefined for a sentence that is no step of a practice. */
export function practiceStepOf(sentence: Sentence): PracticeStep | undefined {
  const [language, name] = commentValue(sentence, PRACTICE)?.split(' ') ?? [];
  const task = TASKS.find((each) => each === name);
  if (!task || (language !== 'ko' && language !== 'vi')) return undefined;
  const own = PRACTICE_SENTENCES[language][task];
  const start = startOf(own);
  const right = wordsIn(own.words);
  const present = sentence.words.map(({ form, upos, head, deprel }) => [form, upos, head, deprel].join(' ')).join();
  const isAs = (words: readonly Word[]): boolean =>
    words
      .map(({ form, upos, head, label }) => [form, upos || '_', head < 0 ? '_' : head, label || '_'].join(' '))
      .join() === present;
  // While the first sentence is accepted word by word, it is neither as it was nor wrong.
  const isUnderWay = task === 'accept' && sentence.words.some(({ head }) => head === '_');
  return {
    number: TASKS.indexOf(task) + 1,
    count: TASKS.length,
    task: instructionFor(task, start, right, own.word - 1),
    outcome: isAs(right) ? 'right' : isAs(start) || isUnderWay ? 'open' : 'wrong',
  };
}

function instructionFor(task: Task, start: readonly Word[], right: readonly Word[], index: number): string {
  const { form } = start[index];
  const { head, label, upos } = right[index];
  switch (task) {
    case 'accept':
      return t('The dashed arcs are suggestions. Here they are right. Click "Accept sentence", or press Enter.');
    case 'head':
      return t('"{0}" has the wrong head. Click "{0}", and then click its head "{1}".', form, right[head - 1].form);
    case 'label':
      return t(
        'The label of "{0}" should be {1}. Click its label, and choose {1}. The key for this is L.',
        form,
        label,
      );
    case 'tag':
      return t(
        'The tag of "{0}" should be {1}. Click its tag {2}, and choose {1}. The key for this is T.',
        form,
        upos,
        start[index].upos,
      );
    case 'word':
      return t(
        'You can accept one word alone. Right-click "{0}", and choose "Accept this word". The key for this is Space.',
        form,
      );
    case 'fix':
      return t(
        'This sentence has an error, which is described below the diagram. Click "{0}" there.',
        t('Change to {0}', label),
      );
    case 'split':
      return t('The full stop should be a word of its own. Right-click "{0}", and choose "Split the word".', form);
    case 'join':
      return t(
        '"{0}" and "{1}" should be one word. Right-click "{0}", and choose "Join with the next word".',
        form,
        start[index + 1].form,
      );
    case 'delete':
      return t('"{0}" is a typing mistake. Right-click it, and choose "Delete the word".', form);
    case 'root':
      return t('The main word of a sentence is its root. Right-click "{0}", and choose "Make it the root".', form);
  }
}
