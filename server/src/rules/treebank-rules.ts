/** The rules that look across sentences and files. */

import type { RuleTable } from './rule';

const EMPTY_NODE = '\n4.1\tsing\tsing\tVERB\t_\t_\t_\t_\t4:conj\t_\n5\t';
const parallelIds = (first: string, second: string) =>
  [
    ['= v1\n', `= v1\n# parallel_id = ${first}\n`],
    ['= v2\n', `= v2\n# parallel_id = ${second}\n`],
  ] as const;

export const rules = {
  'extra-empty-line': {
    level: 1,
    about: 'No blank line stands inside a sentence.',
    example: ['vi', ['\n4\t', '\n\n4\t']],
  },
  'non-unique-sent-id': {
    level: 2,
    about: 'Sentence ids are unique across a treebank.',
    example: ['two', ['= v2', '= v1']],
  },
  'non-unique-parallel-id': {
    level: 2,
    about: 'Parallel ids are unique across a treebank.',
    example: ['two', ...parallelIds('pud/1', 'pud/1')],
  },
  'parallel-id-alt': {
    level: 2,
    about: 'Alternative translations are numbered from `alt1` on.',
    example: ['two', ...parallelIds('pud/1/alt1', 'pud/1/alt3')],
  },
  'parallel-id-part': {
    level: 2,
    about: 'Parts of a sentence are numbered from `part1` on.',
    example: ['two', ...parallelIds('pud/1/part1', 'pud/1/part3')],
  },
  'spaceafter-newdocpar': {
    level: 2,
    about: 'The last token before a new paragraph or document does not have `SpaceAfter=No`.',
    example: ['two', '6.misc=SpaceAfter=No', ['# sent_id = v2', '# newpar\n# sent_id = v2']],
  },
  'edeps-only-sometimes': {
    level: 2,
    about: 'Fill DEPS in all sentences, or in none.',
    example: ['two', '1.deps=2:dep'],
  },
  'edeps-identical-to-basic-trees': {
    level: 3,
    about: 'If DEPS only copies HEAD and DEPREL in the whole treebank, leave DEPS empty.',
    example: ['en', '1.deps=4:nsubj'],
  },
  'empty-node-after-eorphan': {
    level: 3,
    about:
      'A treebank shows ellipsis in DEPS with empty nodes or with `orphan`, never with both. This rule reports an empty node if the treebank has already used `orphan` in DEPS.',
    example: ['en', '1.deps=4:orphan', ['\n5\t', EMPTY_NODE]],
  },
  'eorphan-after-empty-node': {
    level: 3,
    about:
      'A treebank shows ellipsis in DEPS with empty nodes or with `orphan`, never with both. This rule reports an `orphan` if the treebank has already used an empty node.',
    example: ['en', '5.deps=4:orphan', ['\n5\t', EMPTY_NODE]],
  },
} satisfies RuleTable;
