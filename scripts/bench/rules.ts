/** Rewriting against checking, and typing with and without a project's own rules. */
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { RELATIONS } from '../../server/src/ud/universal';
import { LspClient } from '../editor/lsp-client';
import { sharedPath } from '../paths';
import { inTurn, reportAgainstRelease } from './compare';
import { corpusOf, KOREAN, milliseconds, percentile, report, runCli, scratchFile } from './measure';

const ROUNDS = 5;
const RULES = 50;
const KEYSTROKES = 200;
const SETTLING_MILLISECONDS = 8000;

const medianOf = (measure: () => number): number => percentile(Array.from({ length: ROUNDS }, measure), 0.5);

export async function benchRewrite(): Promise<void> {
  const gsd = scratchFile('ko_gsd-300000.conllu', corpusOf(['ko_gsd/train-2.10'], 300_000));
  for (const [rules, atMost] of [
    [sharedPath('rewriting/ko-head-final.grs'), 1],
    ['ko-split-particles', 0.5],
  ] as const) {
    const pairs = await inTurn(({ cli }) => runCli(['rewrite', rules, gsd], { cli }));
    reportAgainstRelease(`rewrite ${basename(rules)}, 300,000 words`, pairs, (run) => run.milliseconds, { atMost });
  }
  const rewriting = (path: string): number =>
    runCli(['rewrite', sharedPath('rewriting/ko-head-final.grs'), path]).milliseconds;
  const train = sharedPath('treebanks/ko_gsd/train-2.10.conllu');
  const ratio = medianOf(() => rewriting(train) / runCli(['check', train]).milliseconds);
  report('rewriting GSD train, against checking it', ratio, 'times as long', { atMost: 1.5 });
  const [small, large] = [100_000, 1_000_000].map((words) =>
    scratchFile(`gsd-${words}.conllu`, corpusOf(['ko_gsd/train-2.10'], words)),
  );
  report(
    'rewriting a million words, against a tenth of them',
    medianOf(() => rewriting(large) / rewriting(small)),
    'times as long',
    { atMost: 11 },
  );
}

/** Of three usual shapes, and seldom broken. */
function guidelines(): string {
  const labels = [...RELATIONS];
  const rules = Array.from({ length: RULES }, (_, i) => {
    const label = labels[i % labels.length];
    const requests = [
      `pattern { e: H -[${label}]-> X; X [xpos=/.*\\+JKV/] }`,
      `pattern { X [upos=VERB, lemma=/가.*${i}/] } without { X -[${label}]-> * }`,
      `pattern { H -[${label}]-> A; H -[vocative]-> B; A << B }`,
    ];
    return `% error: Rule ${i}.\nrule r${i} { ${requests[i % requests.length]} }\n`;
  });
  return rules.join('');
}

export async function benchGuidelines(): Promise<void> {
  const text = corpusOf(KOREAN, 350_000);
  const rows = text.split('\n').flatMap((line, number) => (line.startsWith('2\t') ? number : []));
  scratchFile('guided/ours.grs', guidelines());
  scratchFile('guided/headway.json', '{ "guidelines": ["ours.grs"] }');
  const keystroke = async (folder: string): Promise<number> => {
    const uri = LspClient.uriOf(scratchFile(`${folder}/ko-large.conllu`, text));
    const client = await LspClient.start({ initializationOptions: { hasCommands: true } });
    await client.open(uri, text);
    await sleep(SETTLING_MILLISECONDS);
    const times: number[] = [];
    for (let i = 0; i < KEYSTROKES; i++) {
      const position = { line: rows[(i * 7919) % rows.length], character: 2 };
      times.push(await milliseconds(() => client.change(uri, { start: position, end: position }, '가')));
    }
    await client.stop();
    return percentile(times, 0.5);
  };
  const ratios: number[] = [];
  for (let round = 0; round < ROUNDS; round++) ratios.push((await keystroke('guided')) / (await keystroke('unguided')));
  report(
    `a keystroke in 350,000 words with ${RULES} project rules, against none`,
    percentile(ratios, 0.5),
    'times as long',
    { atMost: 1.5 },
  );
}
