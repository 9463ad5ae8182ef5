/** The recipe of the bundled models. The teacher takes part if HEADWAY_PYTHON names a Python that has its packages. */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { modelsIn } from '../../scripts/evaluation/held-out';
import { PROJECT_ROOT } from '../../scripts/paths';
import { BUNDLED_MODELS } from '../../server/src/parser/models/bundled';
import { distributionsOf } from '../../server/src/parser/models/distribution';
import { formsOnly } from '../../server/src/parser/models/tokens';
import { folderWith } from '../support/fixtures';
import { withData } from '../support/needs';

withData('at a tiny size and without git', () => {
  test('the recipe makes every model from nothing, and then goes on from them', { timeout: 900_000 }, () => {
    const folder = folderWith();
    const models = join(folder, 'models');
    const env = {
      ...process.env,
      GIT_DIR: join(folder, 'no-repository'),
      HEADWAY_RECIPE: 'tiny',
      HEADWAY_MODELS: models,
      HEADWAY_TRAINING_CACHE: join(folder, 'cache'),
      HEADWAY_TEACHER: process.env.HEADWAY_PYTHON ? 'python' : 'none',
    };
    const train = (...names: string[]) =>
      execFileSync('npm', ['run', 'train-models', '--', ...names], { cwd: PROJECT_ROOT, env, encoding: 'utf8' });

    expect(train()).toContain('ko.first: done');
    const isModel = (name: string) => /^(ko|vi)[-.]/.test(name);
    expect(readdirSync(models)).toEqual(readdirSync(join(PROJECT_ROOT, 'server/models')).filter(isModel));
    const made = modelsIn((file) => readFileSync(join(models, file)));
    for (const name of BUNDLED_MODELS) {
      const forms = made.segmenter(name).words(name === 'vi-vtb' ? 'Tôi ăn cơm.' : '동생은 왔다.');
      const [distribution] = distributionsOf(made.model(name), [formsOnly(forms.map((form) => ({ form })))]);
      expect(distribution.arcs().size).toBe(forms.length + 1);
    }

    const first = readFileSync(join(models, 'vi-vtb.model'));
    expect(train('vi')).not.toContain('vi.first');
    expect(readFileSync(join(models, 'vi-vtb.model')).equals(first)).toBe(false);
  });
});
