/** Adjudication when work is missing, renamed or edited by hand, and when people leave. */
import { describe, expect, test } from 'vitest';
import { handOutBatch } from '../../server/src/workspace/batches';
import { en, formsOnly, ko, vi } from '../support/fixtures';
import { SOURCE, TeamProject } from '../support/project';
import { signed } from '../support/team';
import { ownTreebank } from '../support/treebanks';
import { disputed, finished, resultOf, reviewed } from '../support/adjudicating';

describe('work that is not there', () => {
  test('a filled sentence counts for nobody until it is read', async () => {
    const team = new TeamProject(vi());
    await team.handOut('a,b');
    const { tally, awaited } = await team.adjudicate();
    expect([team.source, tally.waiting, awaited.map(({ annotator }) => annotator)]).toEqual([vi(), 1, ['a', 'b']]);
    expect(team.agreement()).toMatchObject({ sentences: 0, treeAlpha: null });
  });

  test.each([
    ['is empty', ''],
    [
      'has a conflict',
      vi().replace(/^3\t.*\n/m, (row) => `<<<<<<< a\n${row}=======\n${row.replace('obj', 'obl')}>>>>>>> b\n`),
    ],
  ])('a sentence waits for a copy that %s', async (_, text) => {
    const team = await finished(formsOnly(vi()), [vi(), text]);
    expect((await team.adjudicate()).awaited).toMatchObject([{ annotator: 'b', isLacking: true }]);
    expect(team.source).toBe(formsOnly(vi()));
  });

  test('a deleted copy holds up only its own sentences, until they are taken back', async () => {
    const team = new TeamProject(formsOnly(vi() + ko() + en()));
    await team.handOut('a,b', { overlap: 33 });
    team.write('a', vi() + ko());
    team.fs.remove(team.copiesOf('b')[0]);
    expect(await team.adjudicate()).toMatchObject({
      tally: { annotated: 1, waiting: 2 },
      missing: [expect.stringContaining('from b')],
    });
    expect(await team.takeBack('b')).toBe(2);
    expect(await team.handOut('a,c', { overlap: 0 })).toMatchObject([{ annotator: 'c', sentences: 2 }]);
    team.write('c', vi() + en());
    expect(await team.adjudicate()).toMatchObject({ tally: { reviewed: 1, annotated: 1, waiting: 0 }, missing: [] });
  });

  test("without its record, a batch replaces none of the lead's values", async () => {
    const team = await finished(vi(), [signed(vi(), 'status = annotated')]);
    team.fs.remove(team.project.batches[0].record);
    team.source = vi('3.deprel=obl');
    expect((await team.adjudicate()).missing).toEqual([expect.stringContaining('news-1.jsonl')]);
    expect(await resultOf(team)).toBe(disputed(vi('3.deprel=obl', '3.misc=Disputed=DEPREL'), 'a'));
  });

  test('a renamed source is not handed out again', async () => {
    const team = await finished(formsOnly(vi()), [vi()]);
    team.fs.create('/p/other.conllu', team.source);
    team.fs.remove(SOURCE);
    const plan = { annotators: ['b'], overlap: 0 };
    await expect(handOutBatch(team.fs, '/p/other.conllu', plan, team.project, '/p')).rejects.toThrow(
      'correct "source"',
    );
  });

  test('a renamed copy is found', async () => {
    const team = await finished(formsOnly(vi()), [vi(), vi()]);
    const [path] = team.copiesOf('b');
    team.fs.create(path.replace('.conllu', ' final.conllu'), vi());
    team.fs.remove(path);
    expect(await resultOf(team)).toBe(reviewed(vi()));
  });

  test("taking back keeps a leaver's finished sentences, and their half-done ones stay in the copy", async () => {
    const half = vi() + ko('1.head=_');
    const team = await finished(formsOnly(vi() + ko()), [half]);
    expect(await team.takeBack('a')).toBe(1);
    expect(await team.adjudicate()).toMatchObject({
      tally: { annotated: 1, waiting: 1 },
      awaited: [{ annotator: undefined }],
    });
    expect(await team.handOut('b')).toMatchObject([{ sentences: 1 }]);
    expect(team.read(team.copiesOf('a')[0])).toBe(half);
  });
});

describe('a copy that was edited by hand', () => {
  test.each([
    ['lost its id', ['# sent_id = v1\n', '']],
    ['got another id', ['= v1', '= mine']],
    ['lost its text', [/# text.*\n/, '']],
  ])('and has %s leaves the comments of the source as they are', async (_, [old, now]) => {
    const team = await finished(formsOnly(vi()), [vi().replace(old, now)]);
    expect(await resultOf(team)).toBe(signed(vi(), 'status = annotated', 'annotator = a'));
  });

  test('and has a damaged line is not taken', async () => {
    const team = await finished(formsOnly(vi()), [vi().replace(/^3\t.*/m, (row) => row.replaceAll('\t', ' '))]);
    const { refusals } = await team.adjudicate();
    expect(team.source).toBe(formsOnly(vi()));
    expect(refusals).toMatchObject([{ refusal: expect.stringMatching(/tabs.*Correct it in the annotators' copies/) }]);
  });
});

test('a late correction that cannot be taken without the record of the adjudication says so', async () => {
  const team = await finished(formsOnly(vi()), [vi()]);
  await team.adjudicate();
  for (const path of team.team.takenRecords.keys())
    for (const { name } of team.fs.list(path)) if (name.startsWith('taken')) team.fs.remove(`${path}/${name}`);
  team.write('a', vi('3.deprel=obl'));
  expect((await team.adjudicate()).refusals).toMatchObject([{ refusal: expect.stringContaining('is missing') }]);
});

test('a name without its diacritics is no new annotator, unless both are named', async () => {
  const team = new TeamProject(formsOnly(ownTreebank(6)));
  await team.handOut('Bình', { count: 2 });
  await expect(team.handOut('Binh', { count: 2 })).rejects.toThrow('The name Bình is already in use');
  expect(await team.handOut('Bình,Binh', { count: 2 })).toHaveLength(2);
  expect(await team.handOut('Binh', { count: 2 })).toHaveLength(1);
});
