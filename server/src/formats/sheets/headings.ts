/** The heading row of a sheet, which says what each column holds. */
import { tableOf } from '../../base/table';
import { type Cell, SEPARATORS, type Sheet, sheetOf, type SheetRow, textIn } from './sheet';

/** In lower case, without spaces and signs. */
const COLUMN_BY_HEADING = tableOf(`ID id index idx no wordid tokenid 번호 순번 어절번호 단어번호 stt sốthứtự;
  FORM form word token wordform 형태 어절 단어 토큰 từ từngữ;
  LEMMA lemma 표제어 원형 기본형 형태소 từgốc;
  UPOS upos upostag cpostag cpos 보편품사;
  XPOS xpos xpostag 형태소품사 세부품사;
  POS pos postag tag 품사 từloại;
  FEATS feats features feat morphology 자질 đặctrưng;
  HEAD head governor headid 지배소 지배소번호 핵 từchính;
  DEPREL deprel label relation rel dep dependency dependencyrelation 의존관계 관계 레이블 quanhệ nhãn nhãnphụthuộc;
  DEPS deps; MISC misc;
  sent_id sentid sentenceid sentno 문장번호 문장id mãcâu sốcâu; text text 원문`);
/** A title and a few notes may stand above it. */
const MOST_ROWS_ABOVE = 10;
const LEAST_KNOWN = 3;

const START_LENGTH = 5000;

export interface Heading {
  /** The index of the first row below it. */
  readonly firstRow: number;
  /** CoNLL-U's name for each column, or else the heading as it is written. `POS` is UPOS or XPOS. */
  readonly names: readonly string[];
  readonly written: readonly string[];
}

/** A heading such as `HEAD (지배소)` explains itself in brackets. */
function nameFor(cell: Cell | undefined): string | undefined {
  const heading = textIn(cell).slice(0, 100).toLowerCase();
  return COLUMN_BY_HEADING.get(heading.replace(/(?<=.)\(.*\)$|[^\p{L}]/gu, ''));
}

export function isHeadingRow({ cells }: Pick<SheetRow, 'cells'>): boolean {
  const known = new Set(cells.flatMap((cell) => nameFor(cell) ?? []));
  const isEnough = known.size >= LEAST_KNOWN || (known.has('ID') && cells.length === 2);
  // KLUE's files name their columns in a comment.
  return known.has('FORM') && isEnough && !textIn(cells[0]).startsWith('##');
}

export function headingIn({ rows }: Sheet): Heading | undefined {
  const index = rows.slice(0, MOST_ROWS_ABOVE).findIndex(isHeadingRow);
  const written = index < 0 ? [] : Array.from(rows[index].cells, textIn);
  if (index < 0 || written.some((cell) => cell.includes('='))) return undefined;
  const known = written.map(nameFor);
  // A column of the user's own, such as `No`, must not take the place of `ID`.
  const columnOf = (name: string): number => (written.includes(name) ? written : known).indexOf(name);
  const names = known.map((name, i) => (name !== undefined && columnOf(name) === i ? name : written[i]));
  return { firstRow: index + 1, names, written };
}

/** Undefined unless a heading row is near the top of the text. */
export function separatorOf(text: string): string | undefined {
  return SEPARATORS.find((separator) => headingIn(sheetOf(text.slice(0, START_LENGTH), separator)));
}
