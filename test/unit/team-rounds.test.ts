/** Adjudication as a three-way merge: the lead's own changes, later rounds, and votes. */
import { describe, expect, test } from 'vitest';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { readSentence } from '../../server/src/conllu/sentence';
import { restructure } from '../../server/src/editing/structure';
import { checkOptions } from '../../server/src/rules/options';
import { en, formsOnly, ko, vi } from '../support/fixtures';
import { TeamProject, withoutDigests } from '../support/project';
import { joined, signed } from '../support/team';
import { ownStyle, ownTreebank } from '../support/treebanks';
import { disputed, finished, resultOf, reviewed } from '../support/adjudicating';

describe('what the lead has changed since handing out', () => {
  test.each([
    ['a spelling', ['3.form=cớm', ['ăn cơm', 'ăn cớm']]],
    ['a gloss', ['3.misc=Gloss=rice']],
    ['a note', [['# text', '# todo = Why?\n# text']]],
    ['an id', [['v1', 'first']]],
    ['an id and a spelling', [['v1', 'first'], '3.form=cớm', ['cơm ở', 'cớm ở']]],
  ])('%s stays, and the work is taken', async (_, changes) => {
    const team = await finished(formsOnly(vi()), [vi(), vi()]);
    team.source = formsOnly(vi(...changes));
    expect(await resultOf(team)).toBe(reviewed(vi(...changes)));
  });

  test('a tree stays, and is disputed where the annotators differ from it', async () => {
    const team = await finished(formsOnly(vi()), [vi(), vi()]);
    team.source = vi('5.head=3', '5.deprel=nmod');
    expect(await resultOf(team)).toBe(
      disputed(vi('5.head=3', '5.deprel=nmod', '5.misc=Disputed=HEAD,DEPREL|SpaceAfter=No')),
    );
  });

  test('a tree that is signed off stays as it is, and the difference is named', async () => {
    const team = await finished(formsOnly(vi()), [vi(), vi()]);
    const own = signed(vi('3.deprel=obl'), 'status = reviewed');
    team.source = own;
    expect((await team.adjudicate()).refusals).toMatchObject([{ refusal: expect.stringContaining('cơm (DEPREL)') }]);
    expect(team.source).toBe(own);
  });

  test('joined words stay joined, and the other words get their analysis', async () => {
    const team = await finished(formsOnly(vi()), [vi(), vi()]);
    team.source = formsOnly(joined());
    const result = await resultOf(team);
    expect(result).toContain('3\tcơm\tcơm\tNOUN\tN\t_\t2\tobj\t');
    expect(result).toMatch(/4\tở nhà\t.*Disputed=FORM/);
  });

  test('a word that is replaced leaves open only the arcs of its dependents', async () => {
    const team = await finished(formsOnly(vi()), [vi(), vi()]);
    team.source = formsOnly(vi('5.form=quê', ['ở nhà', 'ở quê']));
    expect(await resultOf(team)).toContain('4\tở\tở\tADP\tPre\t_\t_\t_\t_\tDisputed=HEAD,DEPREL\n');
  });

  test("an annotator's gloss on a sentence that is signed off is named", async () => {
    const team = await finished(formsOnly(vi()), [vi('3.misc=Gloss=rice')]);
    team.source = signed(vi('1.misc=Gloss=I'), 'status = reviewed');
    expect((await team.adjudicate()).refusals).toMatchObject([
      { refusal: expect.stringContaining('on: cơm (MISC:GLOSS).') },
    ]);
  });

  test("a parser's draft gives way", async () => {
    const team = await finished(formsOnly(vi()), [vi(), vi()]);
    team.source = signed(vi('3.deprel=obl'), 'status = draft');
    expect((await team.adjudicate()).drafts).toHaveLength(1);
    expect(await resultOf(team)).toBe(reviewed(vi()));
  });

  test('a sentence that is deleted is listed, and its work lands on no other', async () => {
    const team = await finished(formsOnly(vi() + ko()), [vi() + ko()]);
    team.source = formsOnly(vi());
    expect((await team.adjudicate()).strays).toMatchObject([{ index: 1 }]);
  });

  test('after importing again with a new sentence near the end, all work is taken', async () => {
    const team = await finished(formsOnly(ownTreebank(6)), [ownTreebank(6)]);
    team.source = formsOnly(ownTreebank(5) + ko(['k1', 'own-5']) + ownStyle(5).replace('own-5', 'own-6'));
    const { tally, strays } = await team.adjudicate();
    expect([tally.annotated, strays]).toEqual([6, []]);
    expect(splitBlocks(team.source)[6].text).toContain('sent_id = own-6');
  });
});

describe('a blind batch', () => {
  test('keeps the XPOS, DEPS and empty nodes of the source', async () => {
    const source = vi(
      '1.deps=2:nsubj',
      '2.deps=0:root',
      '3.deps=2:obj',
      '4.deps=5:case',
      '5.deps=2.1:obl',
      '6.deps=2:punct',
    ).replace(/^3\t/m, '2.1\tăn\tăn\tVERB\t_\t_\t_\t_\t2:conj\t_\n$&');
    const work = vi(...[1, 2, 3, 4, 5, 6].map((word) => `${word}.xpos=_`), '3.deprel=obl');
    const team = await finished(source, [work, work], { mode: 'blind' });
    expect(await resultOf(team)).toBe(reviewed(source.replace('obj\t2:obj', 'obl\t2:obl')));
  });

  test('has nothing that spells out the lemma, and gets it back', async () => {
    const source = ko('1.misc=LTranslit=dongsaeng+eun|MSeg=동생-은|OrigLemma=동생+은|Translit=dongsaengeun');
    const team = new TeamProject(source);
    await team.handOut('a', { mode: 'blind' });
    expect(team.read(team.copiesOf('a')[0])).toBe(formsOnly(ko('1.misc=Translit=dongsaengeun')));
    team.write('a', ko('1.misc=Translit=dongsaengeun'));
    expect(await resultOf(team)).toMatch(/Translit=dongsaengeun\|LTranslit=.*\|MSeg=.*\|OrigLemma=/);
  });

  test('shows no value of a sentence in the agreement while somebody still has it to do', async () => {
    const team = await finished(formsOnly(vi()), [vi(), vi('3.deprel=obl'), formsOnly(vi())], { mode: 'blind' });
    expect(team.agreement()).toMatchObject({ sentences: 1, confusions: [] });
    team.write('c', vi());
    expect(team.agreement().confusions).toHaveLength(1);
  });
});

describe('a second round', () => {
  test('keeps a decision that was made in the text, and gives it its status', async () => {
    const team = await finished(formsOnly(vi()), [vi('1.lemma=ta'), vi()]);
    await team.adjudicate();
    team.source = team.source.replace('Tôi\t_', 'Tôi\ttớ').replace('Disputed=LEMMA', '_');
    expect(await resultOf(team)).toBe(signed(vi('1.lemma=tớ'), 'annotator = a, b', 'status = reviewed'));
  });

  test("takes a sole annotator's correction, beside the lead's own", async () => {
    const team = await finished(formsOnly(vi()), [vi()]);
    await team.adjudicate();
    team.source = team.source.replace('\ttôi\t', '\ttớ\t');
    team.write('a', vi('3.deprel=obl'));
    expect((await team.adjudicate()).late).toHaveLength(1);
    expect(await resultOf(team)).toBe(signed(vi('1.lemma=tớ', '3.deprel=obl'), 'status = annotated', 'annotator = a'));
  });

  test('takes a correction that ends a dispute', async () => {
    const team = await finished(formsOnly(vi()), [vi('3.deprel=obl'), vi()]);
    await team.adjudicate();
    team.write('a', vi());
    expect(await resultOf(team)).toBe(reviewed(vi()));
  });

  test.each([
    ['the lead has decided', [vi()], (text) => text.replace('\tobj\t', '\tiobj\t'), 'iobj'],
    ['the lead has reviewed', [vi()], (text) => text.replace('annotated', 'reviewed'), 'obj'],
    ['two others have agreed on', [vi(), vi(), vi()], (text) => text, 'obj'],
  ])('shows a correction of a value that %s', async (_, copies, decide, label) => {
    const team = await finished(formsOnly(vi()), copies);
    await team.adjudicate();
    team.source = decide(team.source);
    team.write('a', vi('3.deprel=obl'));
    const names = ['a', 'b', 'c'].slice(0, copies.length).join(', ');
    expect(await resultOf(team)).toBe(disputed(vi(`3.deprel=${label}`, '3.misc=Disputed=DEPREL'), names));
  });

  test('leaves two sentences that the lead has joined since, and takes a correction of the second', async () => {
    const second = (...changes) => ko(['k1', 'k2'], ...changes);
    const team = await finished(formsOnly(ko() + second('2.form=이미', ['벌써 숙', '이미 숙'])), [
      ko() + second('2.form=이미', ['벌써 숙', '이미 숙']),
    ]);
    await team.adjudicate();
    const [first, next] = splitBlocks(team.source).map(({ text }) => readSentence(text));
    const context = { options: checkOptions({ language: 'ko' }), next, isFreeId: () => true };
    const { text } = restructure(first, first.rows[0], { type: 'joinSentences' }, context);
    team.source = text;
    expect(await resultOf(team)).toBe(withoutDigests(text));
    team.write('a', ko() + second('2.form=이미', ['벌써 숙', '이미 숙'], '3.deprel=obl'));
    expect((await resultOf(team)).match(/\tob[jl]\t|Disputed/g)).toEqual(['\tobj\t', '\tobl\t']);
  });

  test('takes a correction again if its adjudication was undone', async () => {
    const team = await finished(formsOnly(vi()), [vi()]);
    await team.adjudicate();
    const first = team.source;
    team.write('a', vi('3.deprel=obl'));
    await team.adjudicate();
    team.source = first;
    expect(await resultOf(team)).toContain('2\tobl\t_\t_\n4');
  });
});

describe('votes', () => {
  const gloss = (value: string) => vi(`3.misc=Gloss=${value}`);

  test('two glosses beat the first annotator, and a tie is disputed', async () => {
    expect(await resultOf(await finished(formsOnly(vi()), ['meal', 'rice', 'rice'].map(gloss)))).toBe(
      reviewed(gloss('rice'), 'a, b, c'),
    );
    expect(await resultOf(await finished(formsOnly(vi()), ['meal', 'rice'].map(gloss)))).toContain(
      'Disputed=MISC:GLOSS|Gloss=meal',
    );
  });

  test('so it is with comments', async () => {
    const translated = (value: string) => signed(vi(), `text_en = ${value}`);
    const majority = await resultOf(await finished(formsOnly(vi()), ['x', 'y', 'y'].map(translated)));
    expect(majority.match(/text_en.*/g)).toEqual(['text_en = y']);
    expect(await resultOf(await finished(formsOnly(vi()), ['x', 'y'].map(translated)))).toContain(
      'Disputed=COMMENT:TEXT_EN',
    );
  });

  test("everybody's notes are kept, in NFC", async () => {
    const noted = (note: string) => signed(vi(`3.misc=ToDo=${note}`), `todo = ${note}`, `see ${note}`);
    const result = await resultOf(await finished(formsOnly(vi()), [noted('một').normalize('NFD'), noted('hai')]));
    expect(result).toBe(reviewed(signed(vi('3.misc=ToDo=một; hai'), 'todo = một; hai', 'see một', 'see hai')));
  });

  test('an item that the annotators have deleted stays deleted', async () => {
    expect(await resultOf(await finished(formsOnly(gloss('rice')), [vi(), gloss('rice')]))).toBe(reviewed(vi()));
  });

  test('a head that points into words which are cut differently is a vote', async () => {
    const result = await resultOf(await finished(formsOnly(vi()), [vi(), joined('3.head=4', '3.deprel=obj')]));
    expect(result).toMatch(/3\tcơm\t.*Disputed=HEAD/);
  });

  test("a copy that has a colleague's work waits for its own annotator, and a stand-in gets the credit", async () => {
    const signedBy = (name: string) => signed(vi(), 'status = annotated', `annotator = ${name}`);
    const team = await finished(formsOnly(vi()), [signedBy('b'), signedBy('b')]);
    expect((await team.adjudicate()).awaited).toMatchObject([{ annotator: 'a', signedBy: 'b' }]);
    expect(team.agreement().sentences).toBe(0);
    team.write('a', signedBy('x'));
    expect(await resultOf(team)).toBe(reviewed(vi(), 'b, x'));
  });

  test('all glosses of a multiword token are kept', async () => {
    const glossed = (value: string) => en().replace(/^(2-3\t.*)_$/m, `$1Gloss=${value}`);
    expect(await resultOf(await finished(formsOnly(en()), ['x', 'y'].map(glossed)))).toBe(reviewed(glossed('x; y')));
  });
});
