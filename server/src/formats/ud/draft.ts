/** Chooses how a sentence's labels become UD's, or says that they cannot. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { clip } from '../../rules/words';
import { isUdLabel } from '../columns';
import { alignWith, type Imported, type Word } from '../imported';
import { isKoreanTag } from '../../languages/korean/source-tags';
import { koreanToUd } from './korean';
import { vndtToUd } from './vietnamese';

export function draftInUd(item: Imported): Imported {
  const { text, words, comments = [] } = item;
  if (text !== undefined) alignWith(text.trim(), words);
  return {
    ...item,
    words: mapped(item),
    scheme: undefined,
    comments: comments.filter((comment) => !comment.startsWith('# global.labels')),
  };
}

function mapped({ scheme, words, comments = [] }: Imported): readonly Word[] {
  const isKoreanWithoutTree = words.every(({ head, xpos }) => head < 0 && xpos.split('+').every(isKoreanTag));
  if (scheme === 'sejong' || scheme === 'klue' || isKoreanWithoutTree) return koreanToUd(words);
  if (scheme === 'vndt') return vndtToUd(words);
  // The first sentence declares the labels of the whole file.
  const declared = comments.flatMap((comment) => /^# global\.labels = (.*)/.exec(comment)?.[1].split(' ') ?? []);
  const labels = declared.length > 0 ? declared : words.map(({ label }) => label).filter(Boolean);
  const foreign = [...new Set(labels.filter((label) => !isUdLabel(label)))];
  if (scheme === undefined && 3 * foreign.length > new Set(labels).size)
    throw new InputError(
      t(
        'Headway cannot map these labels to UD: {0}. Keep them as they are.',
        foreign
          .slice(0, 5)
          .map((label) => clip(label))
          .join(', '),
      ),
    );
  return words;
}
