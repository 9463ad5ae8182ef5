import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { followTutorial } from '../../scripts/editor/tutorial';
import { headway } from '../support/cli';
import { withBrowser } from '../support/needs';
import { useVsCode, VIRTUAL } from '../support/workbench';

for (const [host, languages] of [
  ['Node', ['en', 'ko']],
  [VIRTUAL, ['vi']],
])
  withBrowser(`The tutorial in ${host}`, () => {
    const open = useVsCode({ host });

    test.each(languages)('in %s leads from an empty folder to five valid, saved sentences', async (language) => {
      const { page, folder: cwd } = await open({}, undefined, language);
      await followTutorial(page, language);
      expect(readdirSync(cwd)).toEqual([expect.stringMatching(/^[^#]+\.conllu$/)]);
      expect(headway(['check', '.'], { cwd }).status).toBe(0);
      expect(JSON.parse(headway(['stats', '.', '--format', 'json'], { cwd }).stdout)).toMatchObject({
        sentences: 5,
        finished: 5,
      });
    });
  });
