/** A page, a list or a change keeps to the treebank and the words that it was made for. */
import { expect, test } from 'vitest';
import { commandFor, queryFor } from '../../server/src/corpus/lexicon-edits';
import { ko } from '../support/fixtures';
import { opened } from '../support/lsp';

const LEXICON = { filter: '숙제', isAmbiguous: false };

test('a row of the lexicon finds and changes only the words that it counts', async () => {
  const { ask } = await opened(ko() + ko(['k1', 'k2'], ['# text', '# status = draft\n# text']));
  const [entry] = (await ask('headway/lexicon', LEXICON)).entries;
  const query = queryFor(entry);
  const [{ sentences }] = await ask('headway/previewRewrite', { query, commands: commandFor('upos', 'PROPN') });
  expect([entry.count, (await ask('headway/search', { query })).children.length, sentences.length]).toEqual([1, 1, 1]);
});
