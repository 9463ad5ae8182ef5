/** The data behind each bundled model, and the sentences that no bundled model ever trains on. */
import { readFileSync } from 'node:fs';
import type { BundledModel } from '../server/src/parser/bundled';
import { type Example, readExamples } from '../server/src/parser/tokens';
import { holdOut, type Split } from '../server/src/parser/training';
import { fixText } from '../server/src/rules/fixer';
import { checkOptions } from '../server/src/rules/options';
import { sharedPath } from './paths';

export interface Treebank {
  readonly credit: string;
  split(): Split;
}

const textOf = (file: string): string => readFileSync(sharedPath('treebanks', file), 'utf8');
const examplesOf = (file: string): Example[] => readExamples(textOf(file)).examples;

function upgradedGsd(): Example[] {
  const { text } = fixText(textOf('ko_gsd/train-2.10.conllu'), {
    options: checkOptions({ language: 'ko' }),
    unsafe: true,
    name: 'train',
  });
  return readExamples(text).examples;
}

function withMore({ training, heldOut }: Split, more: readonly Example[]): Split {
  // Treebanks repeat sentences, and a repeated one is not held out.
  const key = ({ tokens }: Example): string => tokens.map(({ form }) => form).join(' ');
  const held = new Set(heldOut.map(key));
  return { training: [...more, ...training].filter((example) => !held.has(key(example))), heldOut };
}

export const TREEBANKS: Record<BundledModel, Treebank> = {
  'ko-gsd': {
    credit: 'UD Korean-GSD, annotated by McDonald, Nivre, Zeman, Choi, Han, Hwang and Chun. CC BY-SA 4.0.',
    split: () => withMore(holdOut(examplesOf('ko_gsd/dev.conllu'), 450), upgradedGsd()),
  },
  'ko-kaist': {
    credit: 'UD Korean-Kaist, annotated by Choi, Han, Hwang and Chun, from the treebank of Key-Sun Choi. CC BY-SA 4.0.',
    split: () => withMore(holdOut(examplesOf('ko_kaist/dev.conllu'), 300), []),
  },
  'ko-ksl': {
    credit: 'UD Korean-KSL, annotated by Sung and Shin. CC BY-SA 4.0.',
    split: () => withMore(holdOut(examplesOf('ko_ksl/dev.conllu'), 450), examplesOf('ko_ksl/train.conllu')),
  },
  'vi-vtb': {
    credit:
      'UD Vietnamese-VTB, annotated by Nguyễn Thị Lương, Hà Mỹ Linh, Lê Hồng Phương and Nguyễn Thị Minh Huyền. CC BY-SA 4.0.',
    split: () => withMore(holdOut(examplesOf('vi_vtb/train.conllu'), 300), examplesOf('vi_vtb/dev.conllu')),
  },
};
