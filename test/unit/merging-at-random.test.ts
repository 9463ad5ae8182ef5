/** Random edits on both sides of real sentences. Each word carries a tag in MISC, by which the test alone follows it. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { InputError } from '../../server/src/base/input-error';
import { readSentence } from '../../server/src/conllu/sentence';
import { errorsOf } from '../../server/src/editing/settle';
import { restructure, withForm } from '../../server/src/editing/structure';
import { mergeFiles } from '../../server/src/merging/merge-files';
import { mergePassage, mergeRows } from '../../server/src/merging/merge-passage';
import { STANDARD_LAYOUT } from '../../server/src/conllu/columns';
import { checkOptions } from '../../server/src/rules/options';
import { anyStructuralEdit } from '../support/arbitraries';
import { sidesIn } from '../support/merging';
import { sharedText, withData } from '../support/needs';

const itemsOf = (cell: string) => (cell === '_' ? [] : cell.split('|'));
const without = (cell: string, name: string) => itemsOf(cell).filter((item) => !item.startsWith(`${name}=`));
const sentencesOf = (text: string) => splitBlocks(text).map((block) => readSentence(block.text));

const anyEdit = fc.record({
  sentence: fc.nat(),
  row: fc.nat(),
  other: fc.nat(),
  change: fc.oneof(
    { weight: 2, arbitrary: anyStructuralEdit },
    { weight: 4, arbitrary: fc.constantFrom('lemma', 'upos', 'head', 'label', 'gloss', 'feature', 'form', 'comment') },
    { weight: 1, arbitrary: fc.constantFrom('remove sentence', 'add sentence') },
  ),
});

function withCell(sentence, row, change: string, other: number) {
  const cells = [...row.cells];
  const from = sentence.words[other % sentence.words.length];
  if (change === 'lemma') cells[2] += other % 3;
  if (change === 'upos') cells[3] = from.upos;
  if (change === 'head') cells[6] = from.id;
  if (change === 'label') cells[7] = from.deprel;
  if (change === 'gloss') cells[9] = [...without(row.misc, 'Gloss'), `Gloss=g${other % 3}`].join('|');
  if (change === 'feature')
    cells[5] = itemsOf(row.feats).slice(1).join('|') || (row.feats === '_' ? 'Foreign=Yes' : '_');
  return sentence.text.replace(`\n${row.text}\n`, () => `\n${cells.join('\t')}\n`);
}

/** The sentences after the edit, or as they were if it is refused or would make them invalid. */
function afterEdit(texts: string[], { sentence: pick, row: place, other, change }, options) {
  const index = pick % texts.length;
  const [sentence, next] = sentencesOf(texts.slice(index, index + 2).join(''));
  const word = sentence.words[place % sentence.words.length];
  let result: string;
  try {
    if (change === 'remove sentence') result = texts.length > 1 ? '' : sentence.text;
    else if (change === 'add sentence')
      result = `${sentence.text}# sent_id = n${other % 3}\n# text = z${place % 2}\n1\tz${place % 2}\tz\tX\t_\t_\t0\troot\t_\t_\n\n`;
    else if (change === 'comment') result = sentence.text.replace(/\n(?=\d)/, `\n# c${place % 2} = ${other % 2}\n`);
    else if (change === 'form') result = withForm(sentence, word, `${word.form}q`);
    else if (typeof change === 'string') result = withCell(sentence, word, change, other);
    else {
      const isFreeId = (id: string) => !texts.some((text) => text.includes(`= ${id}\n`));
      result = restructure(sentence, sentence.rows[place % sentence.rows.length], change, {
        options,
        next,
        isFreeId,
      }).text;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return texts;
  }
  const fresh = sentencesOf(result);
  if (fresh.some((each) => errorsOf(each, options).length > 0)) return texts;
  return texts.toSpliced(index, change.type === 'joinSentences' ? 2 : 1, ...fresh.map(({ text }) => text));
}

/** Each row's tags and values. A value is a list of names, of which any one will do: a joined word has several. */
function rowsOf(text: string) {
  return sentencesOf(text).flatMap(({ rows }) => {
    const tagsOf = (row) =>
      row.misc.match(row.kind === 'word' ? /(?<=Tag=)\d+/g : /(?<=Other=)\d+/g) ?? [`new ${row.kind}`];
    const arc = (head: string, label: string) =>
      (head === '0' || head === '_' ? [head] : tagsOf(rows.find(({ id }) => id === head))).map(
        (tag) => `${tag} ${label}`,
      );
    return rows.map((row) => {
      const named = (column: string) => itemsOf(row[column]).map((item) => [`${column} ${item.split('=')[0]}`, [item]]);
      const values = new Map<string, string[]>([
        ...['form', 'lemma', 'upos', 'xpos'].map((column) => [column, [row[column]]]),
        ['arc', arc(row.head, row.deprel)],
        ...named('feats'),
        ...named('misc'),
      ]);
      return { tags: tagsOf(row), values, edges: itemsOf(row.deps).map((edge) => arc(...edge.split(/:(.*)/))) };
    });
  });
}

const isSame = (a = ['none'], b = ['none']) => a.some((name) => b.includes(name));
const like = (row, rows) => rows.filter(({ tags }) => isSame(tags, row.tags));
const namesIn = (...rows) => [...new Set(rows.flatMap(({ values }) => [...values.keys()]))];
const commentsOf = (text: string) => text.match(/^#(?! text = ).*/gm) ?? [];

/** After some runs of edits a word's tag is gone, or on another word, while one that is spelt like it has its place. */
function hasLookalike(base: string, side: string) {
  const [before, after] = [base, side].map(rowsOf);
  const formOf = (row) => row.values.get('form')[0];
  const untagged = after.filter(({ tags }) => tags[0] === 'new word').map((row) => formOf(row).replace(/q+$/, ''));
  return before.some((row) => {
    const isPart = (form: string) => formOf(row).includes(form);
    const isAmbiguous = /^(.)\1+$/.test(formOf(row)) || !like(row, after).map(formOf).some(isPart);
    return untagged.includes(formOf(row)) || (isAmbiguous && untagged.some(isPart));
  });
}

function expectChangesKept(base: string, side: string, result: string) {
  const [before, changed, after] = [base, side, result].map(rowsOf);
  for (const row of changed) {
    const old = row.tags[0].startsWith('new') ? undefined : like(row, before)[0];
    const names = namesIn(row, old ?? row).filter(
      (name) => !old || !isSame(row.values.get(name), old.values.get(name)),
    );
    const edges = row.edges.filter((edge) => !old?.edges.some((each) => isSame(each, edge)));
    const hasThem = (kept) =>
      names.every((name) => isSame(kept.values.get(name), row.values.get(name))) &&
      edges.every((edge) => kept.edges.some((each) => isSame(each, edge)));
    if (names.length + edges.length > 0) expect(like(row, after).some(hasThem), `${row.tags} ${names}`).toBe(true);
  }
  for (const row of before.filter((each) => !each.tags[0].startsWith('new') && like(each, changed).length === 0))
    expect(like(row, after).length, `${row.tags} is back`).toBe(0);
  for (const comment of commentsOf(base + side))
    if (commentsOf(base).includes(comment) !== commentsOf(side).includes(comment))
      expect(commentsOf(result).includes(comment), comment).toBe(commentsOf(side).includes(comment));
}

function expectNothingInvented(ours: string, theirs: string, result: string) {
  const written = [...rowsOf(ours), ...rowsOf(theirs)];
  const rows = rowsOf(result);
  for (const row of rows) {
    const sources = like(row, written);
    for (const name of namesIn(row, ...sources))
      expect(
        sources.some(({ values }) => isSame(values.get(name), row.values.get(name))),
        `${row.tags} ${name}`,
      ).toBe(true);
    for (const edge of row.edges)
      expect(sources.some(({ edges }) => edges.some((each) => isSame(each, edge)))).toBe(true);
    if (!row.tags[0].startsWith('new')) expect(like(row, rows).length, `copies of ${row.tags}`).toBe(1);
  }
  for (const comment of commentsOf(result)) expect(commentsOf(ours + theirs)).toContain(comment);
}

/** Without the order of sentences, comments and attributes. */
const unordered = (text: string) =>
  sentencesOf(text)
    .map(({ comments, rows }) => [
      ...comments.map((comment) => comment.text).sort(),
      ...rows.map(({ cells }) => [...cells.slice(0, 9), ...itemsOf(cells[9]).sort()].join(' ')),
    ])
    .sort();

withData('merging random edits', () => {
  test.each(['ko_gsd', 'vi_vtb', 'en_ewt'])('of %s loses nothing, invents nothing and favours no side', (treebank) => {
    const options = checkOptions({ language: treebank.slice(0, 2) });
    let tag = 0;
    const valid = sentencesOf(sharedText(`treebanks/${treebank}/dev.conllu`))
      .filter((sentence) => sentence.words.length <= 12 && errorsOf(sentence, options).length === 0)
      .map(({ text }) =>
        text.replace(/^(\d.*\t)(.*)$/gm, (_, start, misc) => {
          tag++;
          return start + [...itemsOf(misc), `${/^\d+\t/.test(start) ? 'Tag' : 'Other'}=${tag - 1}`].join('|');
        }),
      );
    const outcomes = { merged: 0, conflict: 0 };
    const edits = fc.array(anyEdit, { minLength: 1, maxLength: 4 });
    const property = fc.property(fc.nat(valid.length - 2), edits, edits, (start, ourEdits, theirEdits) => {
      const [base, ours, theirs] = [[], ourEdits, theirEdits].map((all) =>
        all.reduce((texts, edit) => afterEdit(texts, edit, options), valid.slice(start, start + 2)).join(''),
      );
      fc.pre(!hasLookalike(base, ours) && !hasLookalike(base, theirs));
      const result = sidesIn(mergeFiles({ base, ours, theirs }, options));
      try {
        expectChangesKept(base, ours, result.ours);
        expectChangesKept(base, theirs, result.theirs);
        for (const side of [result.ours, result.theirs]) {
          expectNothingInvented(ours, theirs, side);
          expect(sentencesOf(side).flatMap((each) => errorsOf(each, options))).toEqual([]);
        }
        const [first, ...others] = [base, ours, theirs].map((text) =>
          splitBlocks(text)
            .slice(0, 1)
            .map((block) => block.text),
        );
        const passage = [
          { base: first, ours: others[0], theirs: others[1] },
          { layout: STANDARD_LAYOUT, options },
        ] as const;
        expect(mergePassage(...passage), 'the merge by lines').toEqual(mergeRows(...passage));
        const swapped = sidesIn(mergeFiles({ base, ours: theirs, theirs: ours }, options));
        expect([swapped.theirs, swapped.ours].map(unordered)).toEqual([result.ours, result.theirs].map(unordered));
      } catch (error) {
        error.message += `\nBase:\n${base}Ours:\n${ours}Theirs:\n${theirs}Merged:\n${mergeFiles({ base, ours, theirs }, options)}`;
        throw error;
      }
      if (base !== ours && base !== theirs) outcomes[result.ours === result.theirs ? 'merged' : 'conflict']++;
    });
    fc.assert(property, { numRuns: 2 * (fc.readConfigureGlobal().numRuns ?? 0) });
    expect(outcomes.conflict).toBeGreaterThan(0);
    expect(outcomes.merged).toBeGreaterThan(outcomes.conflict);
  });
});
