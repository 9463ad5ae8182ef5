import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { possibleCuts } from '../../server/src/editing/cut';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { readLayout } from '../../server/src/conllu/columns';
import { InputError } from '../../server/src/base/input-error';
import { readSentence } from '../../server/src/conllu/sentence';
import { restructure, withForm } from '../../server/src/editing/structure';
import { checkSentence } from '../../server/src/rules/check-sentence';
import { checkOptions } from '../../server/src/rules/options';
import { anyStructuralEdit, damagedText } from '../support/arbitraries';
import { en, ko, optionsFor, two, vi, withoutTree } from '../support/fixtures';
import { sharedText, withData } from '../support/needs';

/** Applies the edit at the row with that id in the first sentence. */
function restructured(text: string, id: string, edit, options = optionsFor(text)) {
  const [sentence, next] = splitBlocks(text).map((block) => readSentence(block.text, readLayout(text)));
  return restructure(
    sentence,
    sentence.rows.find((row) => row.id === id),
    edit,
    { options, next, isFreeId: () => true },
  );
}
const edited = (...parameters: Parameters<typeof restructured>) => restructured(...parameters).text;
const summary = (text: string) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) =>
      line.startsWith('#')
        ? line
        : line
            .split('\t')
            .filter((_, i) => ![4, 5].includes(i))
            .join(' ')
            .replace(/( _)+$/, ''),
    );

describe('words', () => {
  test('Vietnamese syllables join and part again without a trace', () => {
    const joined = edited(vi(), '2', { type: 'merge' });
    expect(summary(joined).slice(1, 6)).toEqual([
      '# text = Tôi ăn cơm ở nhà.',
      '1 Tôi tôi PRON 2 nsubj',
      '2 ăn cơm ăn cơm VERB 0 root',
      '3 ở ở ADP 4 case',
      '4 nhà nhà NOUN 2 obl _ SpaceAfter=No',
    ]);
    expect(edited(joined, '2', { type: 'split', offset: 2 })).toBe(vi('3.upos=VERB', '3.xpos=V', '3.deprel=compound'));
  });

  test('a Korean particle is split off with its morpheme and tag, and merges back', () => {
    const split = edited(ko(), '3', { type: 'split', offset: 2 });
    expect(split).toContain(
      '3\t숙제\t숙제\tNOUN\tNNG\t_\t5\tobj\t_\tSpaceAfter=No\n4\t를\t를\tADP\tJKO\t_\t3\tcase\t_\t_\n',
    );
    expect(edited(split, '3', { type: 'merge' })).toBe(ko());
  });

  test('inserting and deleting keep the text, odd spaces, comments, line ends and extra columns', () => {
    const plus =
      `# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC NOTE\n# remark\n${vi(['# text = Tôi ', '#text=Tôi\xa0 ']).replace(/^\d.*/gm, '$&\tx')}`.replaceAll(
        '\n',
        '\r\n',
      );
    const inserted = edited(plus, '5', { type: 'insert', form: 'bà' });
    expect(inserted).toContain('#text=Tôi\xa0 ăn cơm ở nhà bà.\r\n');
    expect(inserted).toContain('6\tbà\t_\tX\t_\t_\t5\tdep\t_\tSpaceAfter=No\t_\r\n7\t.');
    expect(edited(inserted, '6', { type: 'delete' })).toBe(plus);
  });

  test('a new word in an unfinished sentence is left to the parser', () => {
    expect(edited(withoutTree(vi()), '1', { type: 'insert', form: 'Nay', before: true })).toContain(
      '# text = Nay Tôi ăn cơm ở nhà.\n1\tNay\t_\tX\t_\t_\t_\t_',
    );
  });

  test('a deleted root is succeeded by its largest dependent', () => {
    expect(summary(edited(vi(), '2', { type: 'delete' })).slice(1)).toEqual([
      '# text = Tôi cơm ở nhà.',
      '1 Tôi tôi PRON 4 nsubj',
      '2 cơm cơm NOUN 4 obj',
      '3 ở ở ADP 4 case',
      '4 nhà nhà NOUN 0 root _ SpaceAfter=No',
      '5 . . PUNCT 4 punct',
    ]);
  });

  test('a new form goes into the text too, unless the text was already out of step', () => {
    const change = (text: string, sentence = readSentence(text)) => withForm(sentence, sentence.rows[2], 'phở $&');
    expect(change(vi()).split('\n')[1]).toBe('# text = Tôi ăn phở $& ở nhà.');
    expect(change(vi('1.form=Em')).split('\n')[1]).toBe('# text = Tôi ăn cơm ở nhà.');
  });
});

test('a multiword token is dissolved and made again', () => {
  const dissolved = edited(en(), '2', { type: 'dissolveToken' });
  expect(dissolved).toBe(en('2.misc=SpaceAfter=No').replace(/^2-3.*\n/m, ''));
  expect(edited(dissolved, '2', { type: 'makeToken' })).toBe(en());
});

test('an empty node is added and removed, and ranges and DEPS follow an insertion', () => {
  const added = edited(en(), '4', { type: 'addEmptyNode' });
  expect(summary(edited(added, '1', { type: 'insert', form: 'all' })).slice(4, 9)).toEqual([
    "3-4 don't",
    '3 do do AUX 5 aux 5:aux',
    "4 n't not PART 5 advmod 5:advmod",
    '5 sing sing VERB 0 root 0:root SpaceAfter=No',
    '5.1 _ _ _ _ _ 5:dep',
  ]);
  expect(edited(added, '4.1', { type: 'delete' })).toBe(en());
});

test("sentences join, keeping the second's comments, and split", () => {
  const joined = edited(two(['= v2\n', '= v2\n# remark = again\n']), '1', { type: 'joinSentences' });
  expect(summary(joined).slice(0, 4)).toEqual([
    '# sent_id = v1',
    '# text = Tôi ăn cơm ở nhà. Tôi ăn cơm ở nhà.',
    '# joined_sent_id = v2',
    '# remark = again',
  ]);
  expect(joined).toContain('8\tăn\tăn\tVERB\tV\t_\t2\tparataxis');
  expect(edited(joined, '7', { type: 'splitSentence' })).toBe(
    two(['nhà.\n', 'nhà.\n# joined_sent_id = v2\n# remark = again\n'], ['\n# sent_id = v2', '\n# sent_id = v1-2']),
  );
});

describe('splitting and joining sentences', () => {
  const commented = (text: string, ...comments: string[]) => text.replace('\n1\t', `\n${comments.join('\n')}\n1\t`);
  const commentsOf = (text: string) => text.match(/^# (?!sent_id|text =|joined).*/gm);

  test('a word that is cut off gives way to an arc that is not, and the change is reported', () => {
    const text = vi('1.head=5', '3.deprel=nsubj');
    const result = restructured(text, '4', { type: 'splitSentence' });
    expect(summary(result.text).slice(2, 5)).toEqual([
      '1 Tôi tôi PRON 2 dep',
      '2 ăn ăn VERB 0 root',
      '3 cơm cơm NOUN 2 nsubj',
    ]);
    const lines = result.text.split('\n');
    expect(
      result.changed.map(({ line, oldLabel, newLabel }) => [lines[line].split('\t')[1], oldLabel, newLabel]),
    ).toEqual([
      ['Tôi', 'nsubj', 'dep'],
      ['nhà', 'obl', 'root'],
      ['.', 'punct', 'punct'],
    ]);
  });

  test('a translation stands for neither half', () => {
    const { text, undivided } = restructured(commented(vi(), '# text_en = I eat at home.'), '4', {
      type: 'splitSentence',
    });
    expect(commentsOf(text)).toEqual(Array(2).fill('# unsplit_text_en = I eat at home.'));
    expect(undivided).toEqual(['text_en']);
    expect(commentsOf(edited(text, '1', { type: 'joinSentences' }))).toEqual(['# unsplit_text_en = I eat at home.']);
  });

  test('a transliteration that the words spell is divided, and joined again', () => {
    const spelt = ['a', 'b', 'c', 'd', '.'].map(
      (letter, i) => `${i + 1}.misc=${i === 3 ? 'SpaceAfter=No|' : ''}Translit=${letter}`,
    );
    const split = edited(commented(ko(...spelt), '# translit = a b c d.'), '3', { type: 'splitSentence' });
    expect(commentsOf(split)).toEqual(['# translit = a b', '# translit = c d.']);
    expect(commentsOf(edited(split, '1', { type: 'joinSentences' }))).toEqual(['# translit = a b c d.']);
  });

  test('joined sentences keep both notes, and one translation is named as partial', () => {
    const text = commented(vi(), '# todo = a', '# text_en = One.') + commented(vi(['v1', 'v2']), '# todo = b');
    expect(commentsOf(edited(text, '1', { type: 'joinSentences' }))).toEqual([
      '# todo = a; b',
      '# partial_text_en = One.',
    ]);
  });

  test('a space parts the joined sentences, unless they were cut where none was', () => {
    const glued = vi('6.misc=SpaceAfter=No') + vi(['v1', 'v2']);
    expect(edited(glued, '1', { type: 'joinSentences' })).toContain('nhà. Tôi');
    expect(edited(edited(vi(), '6', { type: 'splitSentence' }), '1', { type: 'joinSentences' })).toContain('ở nhà.\n');
  });
});

test.each([
  [ko('3.head=9'), '1', { type: 'merge' }, /heads first/],
  [ko(), '5', { type: 'merge' }, /No word follows/],
  [en(), '1', { type: 'merge' }, /multiword token/],
  [ko(), '1', { type: 'insert', form: '두 단어' }, /contains a space/],
  [ko(), '1', { type: 'split', offset: 0 }, /between two/],
])('an edit that cannot be made says why (%#)', (text, id, edit, reason) => {
  expect(() => edited(text, id, edit)).toThrow(reason);
});

describe('FEATS and MISC', () => {
  const row = (text: string, id: string) => readSentence(text).rows.find((each) => each.id === id);
  const typo = en('2-3.form=dont', '2-3.feats=Typo=Yes', "2-3.misc=CorrectForm=don't", '3.form=nt', [
    "We don't",
    'We dont',
  ]);

  test("a token's words that are joined take over what was said of the token", () => {
    expect(row(edited(typo, '2', { type: 'merge' }), '2')).toMatchObject({
      form: 'dont',
      lemma: 'do',
      feats: 'Mood=Ind|Typo=Yes|VerbForm=Fin',
      misc: "CorrectForm=don't|OrigLemma=donot|Polarity=Neg",
    });
  });

  test.each(['dissolveToken', 'delete'])('%s refuses to hand a typo of the whole token to one word', (type) => {
    expect(() => edited(typo, '2', { type })).toThrow('as a whole');
  });

  test("a dissolved token's gloss is not passed off as its first word's", () => {
    const dissolved = edited(en('2-3.misc=Gloss=do.not|SpacesAfter=\\s\\s'), '2', { type: 'dissolveToken' });
    expect(row(dissolved, '2').misc).toBe('SpaceAfter=No|TokenGloss=do.not');
    expect(row(dissolved, '3').misc).toBe('SpacesAfter=\\s\\s');
  });

  test.each([
    ['ToDo=this', 'ToDo=that', 'ToDo=this; that'],
    ['ToDo=Yes', 'ToDo=that', 'ToDo=that'],
    ['LTranslit=_', 'LTranslit=_', 'LTranslit=_'],
    ['LTranslit=_', 'LTranslit=b', 'LTranslit=b'],
    ['_', 'Translit=b', 'SecondTranslit=b'],
  ])('%s joined with %s gives %s', (first, second, joined) => {
    expect(row(edited(vi(`2.misc=${first}`, `3.misc=${second}`), '2', { type: 'merge' }), '2').misc).toBe(joined);
  });

  test('a transliteration is cut with its word, or else named as that of the whole', () => {
    const cells = (text: string) =>
      ['3', '4'].map((id) => row(edited(text, '3', { type: 'split', offset: 2 }), id).misc);
    const text = ko('3.misc=Translit=.sug.je.reul|LTranslit=.sug.je+.reul');
    expect(cells(text)).toEqual(['SpaceAfter=No|Translit=.sug.je|LTranslit=.sug.je', 'Translit=.reul|LTranslit=.reul']);
    expect(edited(edited(text, '3', { type: 'split', offset: 2 }), '3', { type: 'merge' })).toBe(text);
    expect(cells(ko('3.misc=Translit=sukjereul'))).toEqual(['SpaceAfter=No|WholeTranslit=sukjereul', '_']);
  });

  test('a correction follows the part of the word that it is about, and is whole again after a join', () => {
    const text = ko('3.feats=Typo=Yes', '3.misc=CorrectForm=숙제는');
    const split = edited(text, '3', { type: 'split', offset: 2 });
    expect(row(split, '3')).toMatchObject({ feats: '_', misc: 'SpaceAfter=No' });
    expect(row(split, '4')).toMatchObject({ feats: 'Typo=Yes', misc: 'CorrectForm=는' });
    expect(edited(split, '3', { type: 'merge' })).toBe(text);
  });
});

test('deleting an empty node leaves no enhanced orphan, and adding one beside an orphan is refused', () => {
  const nodes = '\n4.1\tsing\tsing\tVERB\t_\t_\t_\t_\t4:conj\t_\n5\t';
  const deleted = edited(en('1.deprel=orphan', '1.deps=4.1:nsubj', ['\n5\t', nodes]), '4.1', { type: 'delete' });
  expect(deleted).toBe(en('1.deprel=orphan', '1.deps=4:dep'));
  expect(() => edited(en('1.deps=4:orphan'), '4', { type: 'addEmptyNode' })).toThrow('orphan in DEPS');
});

test('on any text an edit is made or refused, and never crashes', () => {
  fc.assert(
    fc.property(damagedText, fc.nat(), anyStructuralEdit, (text, pick, edit) => {
      const { rows } = readSentence(splitBlocks(text)[0]?.text ?? '', readLayout(text));
      fc.pre(rows.length > 0);
      try {
        expect(edited(text, rows[pick % rows.length].id, edit)).toMatch(/\t/);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
  );
});

/** The arcs between words that the edit leaves as they are, unless a split cuts them or a join takes the root's. */
function expectOtherArcsKept(before: string, row, edit, { text, changed }) {
  const wordsOf = (whole: string) =>
    splitBlocks(whole).flatMap((block, sentence) =>
      readSentence(block.text).words.map((word) => ({ ...word, sentence })),
    );
  const [old, fresh] = [before, text].map(wordsOf);
  const at = row.kind === 'empty-node' ? undefined : Number.parseInt(row.id) - 1;
  const { gone = 0, added = 0 } =
    { split: { gone: 1, added: 2 }, merge: { gone: 2, added: 1 }, delete: { gone: 1 }, insert: { added: 1 } }[
      edit.type
    ] ?? {};
  const start = (at ?? Infinity) + Number(edit.type === 'insert' && !edit.before);
  const follow = (index: number) => (index < start ? index : index < start + gone ? undefined : index - gone + added);
  const headOf = (words, index: number) =>
    words[index].head === '0' ? -1 : index - words[index].position + Number(words[index].head);
  for (const [index, word] of old.entries()) {
    const now = follow(index);
    const head = follow(headOf(old, index));
    if (now === undefined || (word.sentence > 0 && edit.type !== 'joinSentences')) continue;
    const isKept = fresh[now].deprel === word.deprel && headOf(fresh, now) === head;
    const isCut = head === -1 ? word.sentence > 0 : fresh[head]?.sentence !== fresh[now].sentence;
    if (!isCut) expect(isKept, `${edit.type} at ${row.id} changed ${word.id} of\n${before}into\n${text}`).toBe(true);
    if (fresh[now].deprel !== word.deprel) expect(changed.map(({ form }) => form)).toContain(word.form);
  }
}

withData('on real sentences', () => {
  test.each(['ko_gsd', 'ko_kaist', 'vi_vtb', 'en_ewt'])(
    'every edit keeps a valid sentence of %s valid and its other arcs as they are, and hardly any is refused',
    (treebank) => {
      const options = checkOptions({ language: treebank.slice(0, 2) });
      const errorsIn = (text: string) =>
        splitBlocks(text).flatMap((block) =>
          checkSentence(readSentence(block.text), options).problems.filter(
            ({ severity, condition }) => severity === 'error' && !condition,
          ),
        );
      const valid = splitBlocks(sharedText(`treebanks/${treebank}/dev.conllu`))
        .map(({ text }) => text)
        .filter((text) => errorsIn(text).length === 0);
      const refusals = [];
      let made = 0;
      fc.assert(
        fc.property(
          fc.nat(valid.length - 2),
          fc.array(fc.tuple(fc.nat(), anyStructuralEdit), { minLength: 1, maxLength: 4 }),
          (index, steps) => {
            let text = valid[index];
            for (const [pick, edit] of steps) {
              const { rows } = readSentence(text);
              try {
                const row = rows[pick % rows.length];
                const result = restructured(text + valid[index + 1], row.id, edit, options);
                expect(errorsIn(result.text)).toEqual([]);
                expectOtherArcsKept(text + valid[index + 1], row, edit, result);
                [text, made] = [splitBlocks(result.text)[0].text, made + 1];
              } catch (error) {
                if (!(error instanceof InputError)) throw error;
                if (error.message.includes('invalid')) refusals.push(`${edit.type}: ${error.message}`);
              }
            }
          },
        ),
        // A share as small as the one below means nothing among fewer edits.
        { numRuns: 1500 },
      );
      expect(refusals.length / made, refusals.slice(0, 12).join('\n')).toBeLessThan(0.002);
    },
  );
});

describe('times and speakers', () => {
  const spoken = (id: string, speaker: string, rows: [string, string][], sound = 'a.wav') =>
    `# speaker_id = ${speaker}\n# sound_url = ${sound}\n# sent_id = ${id}\n# text = ${rows.map(([form]) => form).join(' ')}\n${rows
      .map(([form, misc], i) => `${i + 1}\t${form}\t_\t_\t_\t_\t_\t_\t_\t${misc}\n`)
      .join('')}\n`;
  const first = spoken('a', 'Lan', [
    ['trời', 'AlignBegin=0|AlignEnd=200'],
    ['mưa', 'AlignBegin=300'],
    ['to', 'AlignEnd=900'],
  ]);
  const answer = (sound?) => spoken('b', 'Nam', [['ừ', 'AlignBegin=800|AlignEnd=1000']], sound);
  const miscOf = (text: string) => text.match(/(?<=\t)[^\t\n]+$/gm);

  test('joined words keep their outer times, and no inner one', () => {
    expect(miscOf(edited(first, '1', { type: 'merge' }))).toEqual(['AlignBegin=0', 'AlignEnd=900']);
    expect(miscOf(edited(first, '2', { type: 'merge' }))[1]).toBe('AlignBegin=300|AlignEnd=900');
  });

  test('both halves of a sentence have its speaker and its recording', () => {
    const text = edited(`# sound_alignment_begin = 0\n# sound_alignment_end = 900\n${first}`, '2', {
      type: 'splitSentence',
    });
    const halves = text.split('\n\n', 2).map((half) => half.match(/^# (sound|speaker).*/gm).sort());
    expect(halves).toEqual([
      ['# sound_alignment_begin = 0', '# sound_url = a.wav', '# speaker_id = Lan'],
      ['# sound_alignment_end = 900', '# sound_url = a.wav', '# speaker_id = Lan'],
    ]);
  });

  test("another speaker's words name their speaker, until they are a sentence again", () => {
    const joined = edited(first + answer(), '1', { type: 'joinSentences' });
    expect([joined.match(/^# (sound|speaker).*/gm).length, miscOf(joined)[3]]).toEqual([
      2,
      'AlignBegin=800|AlignEnd=1000|Speaker=Nam',
    ]);
    const parted = edited(joined, '4', { type: 'splitSentence' });
    expect(parted.match(/speaker\w*\W+\w+/gi)).toEqual(['speaker_id = Lan', 'speaker_id = Nam']);
  });

  test('sentences of two recordings are not joined', () => {
    expect(() => edited(first + answer('b.wav'), '1', { type: 'joinSentences' })).toThrow('two recordings');
  });
});

test('a form with spaces is not cut inside a syllable', () => {
  const cutsOf = (form: string) => possibleCuts(form).map(({ label }) => label);
  expect(cutsOf('học sinh,')).toEqual(['học | sinh,', 'học sinh | ,']);
  expect(cutsOf('đió')).toEqual(['đi | ó', 'đ | ió']);
});
