/** One sentence as each bundled model would annotate it, for choosing whose conventions to start from. */
import { canParse } from '../../parser/suggestions/constrained-decoder';
import { bundledModelsFor } from '../../parser/models/bundled';
import { sentenceOf } from '../../parser/models/sentence-of';
import { formsOnly, tokensOf } from '../../parser/models/tokens';
import { clip } from '../../rules/words';
import type { OpenFile } from '../document/open-file';
import type { Parser } from '../parsing/parser-tasks';
import type { Conventions } from '../../protocol/status';

/** A line of a menu has room for no more. */
const MOST_WORDS = 4;

export async function conventionsAt(file: OpenFile, line: number, parser: Parser): Promise<Conventions[]> {
  const { settings } = file.setup;
  const models = bundledModelsFor(settings.language);
  const sentence = file.sentenceAt(line)?.sentence;
  if (!sentence || !canParse(sentence) || file.isGarbled) return models.map((model) => ({ model, sample: '' }));
  const { text, layout, words } = sentenceOf(formsOnly(tokensOf(sentence)));
  const versions: { relation: string; whole: string }[][] = [];
  for (const model of models) {
    const [{ arcs, guesses }] = await parser('suggest', { model, settings, columns: layout.names }, [text]);
    versions.push(
      arcs.map(({ word, head, label }) => {
        const [upos, xpos] = ['upos', 'xpos'].map(
          (column) => guesses.find((guess) => guess.word === word && guess.column === column)?.value ?? '_',
        );
        const relation = `${upos} ${label}${head > 0 ? `→${clip(words[head - 1].form)}` : ''}`;
        return { relation, whole: `${clip(words[word - 1].form)} ${xpos} ${relation}` };
      }),
    );
  }
  const variety = (index: number): number => new Set(versions.map((version) => version[index].relation)).size;
  const shown = [...words.keys()]
    .sort((a, b) => variety(b) - variety(a))
    .slice(0, MOST_WORDS)
    .sort((a, b) => a - b);
  return models.map((model, i) => ({ model, sample: shown.map((index) => versions[i][index].whole).join('  ·  ') }));
}
