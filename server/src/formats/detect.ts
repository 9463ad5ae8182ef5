/** The table of formats, from which `--from`, the editor's choices and the manual follow. */
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import type { Format } from './format';
import type { Sample } from './sample';
import { conllu } from './sources/conllu';
import { conllx } from './sources/conllx';
import { klue } from './sources/klue';
import { koreanPenn } from './sources/korean-penn';
import { lines } from './sources/lines';
import { nikl } from './sources/nikl';
import { penn } from './sources/penn';
import { segmented } from './sources/segmented';
import { sejong } from './sources/sejong';
import { sejongMorphology } from './sources/sejong-morphology';
import { sheet } from './sources/sheet';
import { stanza } from './sources/stanza';
import { text } from './sources/text';
import { vlsp } from './sources/vlsp';
import { vnCoreNlp } from './sources/vncorenlp';
import { vtb } from './sources/vtb';
import { structureOf } from './structure';

export const FORMATS: readonly Format[] = [
  text,
  lines,
  segmented,
  conllu,
  conllx,
  sheet,
  stanza,
  klue,
  nikl,
  sejong,
  sejongMorphology,
  koreanPenn,
  vnCoreNlp,
  vlsp,
  vtb,
  penn,
];

export function formatNamed(name: string): Format {
  const format = FORMATS.find((each) => each.name === name);
  if (!format) throw new InputError(t('There is no format "{0}".', name));
  return format;
}

export function detectFormat(sample: Sample): Format {
  // A heading row settles it, whatever the rows below look like.
  if (sheet.recognises(sample)) return sheet;
  const fitting = FORMATS.filter((format) => format.recognises(sample));
  if (fitting.length === 1) return fitting[0];
  if (fitting.length > 1)
    throw new InputError(
      t('This fits several formats: {0}. Name the right one.', fitting.map(({ name }) => name).join(', ')),
    );
  throw new InputError(structureOf(sample) ?? t('There is no sentence to convert.'));
}
