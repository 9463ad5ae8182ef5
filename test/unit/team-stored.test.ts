/** Batches that an earlier format has recorded go on to their end. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PROJECT_ROOT } from '../../scripts/paths';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { SOURCE, TeamProject, withoutDigests } from '../support/project';
import { ownStyle } from '../support/treebanks';
import { reviewed } from '../support/adjudicating';

describe('a project that the last release handed out', () => {
  const folder = join(PROJECT_ROOT, 'test/stored/batches-format-2');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  const stored = () =>
    new TeamProject(Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')])));
  const sentence = (team: TeamProject, number: number) => withoutDigests(splitBlocks(team.source)[number].text);
  const is = (number: number) => (text: string) => text.includes(`own-${number}\n`);

  test('is adjudicated beside what the lead has written since', async () => {
    const team = stored();
    team.change(SOURCE, is(1), (text) => text.replace('공부을\t_', '공부을\t공부').replace('Disputed=LEMMA', '_'));
    team.change(SOURCE, is(2), (text) => text.replace(/벌써\t.*\t_$/m, (row) => row.replace(/_$/, 'Gloss=already')));
    const before = [0, 1, 3, 4, 6].map((number) => sentence(team, number));
    const { tally, awaited, refusals } = await team.adjudicate();
    expect([0, 1, 3, 4, 6].map((number) => sentence(team, number))).toEqual(before);
    expect(sentence(team, 2)).toBe(reviewed(ownStyle(2, '2.misc=Gloss=already'), 'an, binh'));
    expect(sentence(team, 5)).toBe(reviewed(ownStyle(5, '1.xpos=NNG+JX'), 'an, binh'));
    expect([tally, refusals]).toEqual([{ reviewed: 2, annotated: 0, disputed: 0, waiting: 3 }, []]);
    expect(awaited.map(({ annotator }) => annotator)).toEqual(['binh', 'an', 'binh', 'an']);
  });

  test('takes the corrections of a filled sentence, and names a late one', async () => {
    const team = stored();
    for (const name of ['an', 'binh']) {
      const [path] = team.copiesOf(name);
      team.change(
        path,
        (text) => is(4)(text) || is(0)(text),
        (text) => text.replace('\tobj\t', '\tobl\t'),
      );
    }
    const { refusals } = await team.adjudicate();
    expect(sentence(team, 4)).toBe(reviewed(ownStyle(4, '3.deprel=obl'), 'an, binh'));
    expect(refusals).toMatchObject([{ index: 0, refusal: expect.stringContaining('DEPREL') }]);
  });

  test('goes on with a leaver and a newcomer', async () => {
    const team = stored();
    expect(await team.takeBack('binh')).toBe(2);
    expect(await team.handOut('chi')).toMatchObject([{ sentences: 2 }]);
    team.write('chi', ownStyle(3) + ownStyle(4));
    await team.adjudicate();
    expect(sentence(team, 3)).toBe(reviewed(ownStyle(3), 'an, chi'));
  });
});
