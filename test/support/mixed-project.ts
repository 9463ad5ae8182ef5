/** A folder with two treebanks that use the same ids, a nested project without UPOS, annotators' copies and drafts. */
import { formsOnly, ko, vi } from './fixtures';
import { signed } from './team';

const korean = (id: string, ...changes) => ko(['k1', id], ...changes);
const vndt = (id: string, ...changes) =>
  vi(['v1', id], ...changes)
    .replace(/^(\d+\t[^\t]*\t[^\t]*\t)[^\t]*/gm, '$1_')
    .replace(/\t(nsubj|case|obl)\t/g, '\tsub\t')
    .replace('\tobj\t', '\tdob\t');
const withoutId = (text: string) => text.replace(/^# sent_id.*\n/, '');
const VNDT = '# global.scheme = vndt\n';
const batch = (source: string) => ({
  source,
  files: { an: 'annotators/an/1.conllu', binh: 'annotators/binh/1.conllu' },
});

export const FILES = {
  'headway.json': JSON.stringify({
    formatVersion: 2,
    treebanks: { news: { files: ['news/**'] }, talk: { files: ['talk/**'], rules: { 'unknown-upos': 'warning' } } },
    batches: [batch('news/a.conllu')],
  }),
  'news/a.conllu':
    korean('1') +
    signed(korean('2', '3.lemma=숙재+를'), 'status = draft') +
    withoutId(korean('', '1.upos=noun')) +
    formsOnly(korean('4') + korean('5')) +
    korean('6', '3.deprel=obl'),
  'annotators/an/1.conllu': korean('4') + korean('5', '3.deprel=obl'),
  'annotators/binh/1.conllu': korean('4') + korean('5'),
  'talk/a.conllu': korean('1', '1.upos=noun') + korean('2') + korean('2', '3.deprel=iobj') + formsOnly(korean('4')),
  'inner/headway.json': JSON.stringify({ formatVersion: 2, language: 'vi', batches: [batch('a.conllu')] }),
  'inner/a.conllu':
    VNDT + vndt('1') + signed(vndt('2'), 'status = draft') + withoutId(vndt('', '5.head=3')) + formsOnly(vndt('4')),
  'inner/annotators/an/1.conllu': VNDT + vndt('4'),
  'inner/annotators/binh/1.conllu': VNDT + vndt('4'),
  'notes.md': 'Nothing reads this.\n',
};

/** `file` is each treebank's own, and `paths` has its copies too. */
export const TREEBANKS = [
  { name: 'news', project: '.', file: 'news/a.conllu', paths: ['annotators', 'news'] },
  { name: 'talk', project: '.', file: 'talk/a.conllu', paths: ['talk'] },
  { name: 'inner', project: 'inner', file: 'inner/a.conllu', paths: ['inner'] },
];
