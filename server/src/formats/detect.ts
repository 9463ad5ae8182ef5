/** The table of formats, from which `--from`, the editor's choices and the manual follow. */
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import type { Format, OpenedFormat, PackedFormat } from './format';
import type { Sample } from './sample';
import { conllu, startsLikeConllu } from './sources/conllu';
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
import { docx } from './sources/docx';
import { elan } from './sources/elan';
import { hwpx } from './sources/hwpx';
import { markdown } from './sources/markdown';
import { subtitles } from './sources/subtitles';
import { table } from './sources/table';
import { textGrid } from './sources/textgrid';
import { shallowJson } from '../conllu/limits';

export const PACKED_FORMATS: readonly PackedFormat[] = [docx, hwpx];
/** Each of these has a mark of its own, which settles it whatever the rest looks like. */
const MARKED = [elan, textGrid, subtitles, markdown, sheet];

export const FORMATS: readonly (Format | OpenedFormat | PackedFormat)[] = [
  text,
  lines,
  segmented,
  ...PACKED_FORMATS,
  table,
  subtitles,
  elan,
  textGrid,
  markdown,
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

export function formatNamed(name: string): Format | OpenedFormat | PackedFormat {
  const format = FORMATS.find((each) => each.name === name);
  if (!format) throw new InputError(t('There is no format "{0}".', name));
  return format;
}

export function detectFormat(sample: Sample): Format | OpenedFormat {
  if (/^\s*[[{]\s*[[{"]/.test(sample.text)) shallowJson(sample.text);
  const marked = MARKED.find((format) => format.recognises(sample));
  if (marked) return marked;
  const all = FORMATS.filter((format) => 'recognises' in format).filter((format) => format.recognises(sample));
  const annotated = all.filter(({ isRawText }) => !isRawText);
  if (annotated.length === 0 && startsLikeConllu(sample)) return conllu;
  if (annotated.length === 0 && all.includes(table)) return table;
  const fitting = startsLikeConllu(sample) ? annotated : all.filter((format) => format !== table);
  if (fitting.length === 1) return fitting[0];
  if (fitting.length > 1)
    throw new InputError(
      t('This file could be in several formats: {0}. Say which one it is.', fitting.map(({ name }) => name).join(', ')),
    );
  throw new InputError(structureOf(sample) ?? t('There is no sentence to convert.'));
}
