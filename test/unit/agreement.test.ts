import { expect, test } from 'vitest';
import { measureAgreement } from '../../scripts/evaluation/agreement';
import { score } from '../../server/src/corpus/score';
import { RULES } from '../../server/src/rules/catalogue';
import { checkText } from '../../server/src/rules/check-files';
import { checkOptions } from '../../server/src/rules/options';
import { strictSettings } from '../../server/src/rules/strict';
import { fixed } from '../support/fixtures';
import { sharedText, withData } from '../support/needs';

/** Headway's findings that stand in for their official consequences; docs/measurements.md lists these differences. */
const STAND_INS = [
  'unannotated',
  'empty-column',
  'invalid-whitespace',
  'leading-whitespace',
  'trailing-whitespace',
  'invalid-deprel',
  'unknown-udeprel',
  'unknown-upos',
];
/** Files made to show a quirk, or a finding that Headway places elsewhere. */
const ON_PURPOSE = /quirk|ud-universal|one-word-range|en-bom|en-crlf|en-deps-copied/;
/** These follow a sentence that the official validator gave up on before it read the comments. */
const CARRIED_STATE = /parallel-id|spaceafter-newdocpar/;

withData('against the official validator', () => {
  test('every official rule is there, at its level and severity', () => {
    const official = sharedText('validator/RULES.md')
      .split(/^## \d+\. Level /m)
      .slice(1)
      .flatMap((section) =>
        Array.from(
          section.matchAll(/^\| `([\w-]+)` \| (error|warning) \|/gm),
          ([, id, severity]) => `${id} ${section[0]} ${severity}`,
        ),
      );
    const ours = [...RULES]
      .filter(([, rule]) => !rule.own)
      .map(([id, rule]) => `${id} ${rule.level} ${rule.severity ?? 'error'}`);
    expect(ours.sort()).toEqual(official.sort());
  });

  const SETTINGS = [
    ['as usual', (language) => ({ language })],
    ['strictly', strictSettings],
  ] as const;

  test.each(SETTINGS)('each official case gets its verdict, %s', (_, settingsFor) => {
    const cases = sharedText('validator/official-cases/expected.tsv')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split('\t'));
    const verdicts = cases.map(([file, language, level]) => {
      const findings = checkText(
        sharedText(`validator/official-cases/${file}`),
        checkOptions({ ...settingsFor(language), level: Number(level) }),
      );
      return `${file} ${findings.some(({ problem }) => problem.severity === 'error') ? 'fail' : 'pass'}`;
    });
    expect(verdicts).toEqual(cases.map(([file, , , verdict]) => `${file} ${verdict}`));
  });

  test.each(SETTINGS)(
    'verdicts and findings agree on the oracle %s, and a documented difference explains the rest',
    (_, settingsFor) => {
      const { sentences, findings, otherVerdicts, missed } = measureAgreement(settingsFor);
      expect(1 - otherVerdicts.length / sentences).toBeGreaterThanOrEqual(0.995);
      expect(1 - missed.length / findings).toBeGreaterThanOrEqual(0.97);
      const isOnPurpose = ({ file, rule }) => ON_PURPOSE.test(file) || CARRIED_STATE.test(rule);
      expect(otherVerdicts.filter((difference) => !isOnPurpose(difference))).toEqual([]);
      expect(
        missed.filter(
          (difference) => !isOnPurpose(difference) && !difference.instead.some((id) => STAND_INS.includes(id)),
        ),
      ).toEqual([]);
    },
  );

  test("unsafe fixes bring GSD 2.10 to the maintainers' own repair", () => {
    const [old, repaired] = ['dev-2.10', 'dev'].map((name) => sharedText(`treebanks/ko_gsd/${name}.conllu`));
    const result = fixed(old, true);
    // The maintainers also moved punctuation that was valid, which a fix leaves alone.
    expect(score(repaired, result).metrics.LASNoPunct.f1).toBeGreaterThanOrEqual(98.8);
    expect(fixed(result, true)).toBe(result);
  });
});
