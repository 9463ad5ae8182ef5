/** The heading row of a sheet, which says what each column holds. */
import { tableOf } from '../../base/table';

/** In lower case, without spaces and signs. */
const COLUMN_BY_HEADING = tableOf(`ID id index idx no wordid tokenid 번호 순번 어절번호 단어번호 stt sốthứtự;
  FORM form word token wordform 형태 어절 단어 토큰 từ từngữ;
  LEMMA lemma 표제어 원형 기본형 형태소 từgốc;
  UPOS upos upostag cpostag cpos 보편품사;
  XPOS xpos xpostag 형태소품사 세부품사;
  POS pos postag tag 품사 từloại;
  FEATS feats features feat 자질 đặctrưng;
  HEAD head governor headid 지배소 지배소번호 핵 từchính;
  DEPREL deprel label relation rel dep 의존관계 관계 레이블 quanhệ nhãn nhãnphụthuộc;
  DEPS deps; MISC misc;
  sent_id sentid sentenceid sentno 문장번호 문장id mãcâu sốcâu; text text 원문`);
/** A title and a few notes may stand above it. */
const MOST_ROWS_ABOVE = 10;
const LEAST_KNOWN = 3;

export interface Heading {
  readonly row: number;
  /** CoNLL-U's name for each column, or else the heading as it is written. `POS` is UPOS or XPOS. */
  readonly names: readonly string[];
}

function nameFor(cell: unknown): string | undefined {
  return typeof cell === 'string'
    ? COLUMN_BY_HEADING.get(
        cell
          .normalize()
          .toLowerCase()
          .replace(/[^\p{L}]/gu, ''),
      )
    : undefined;
}

export function isHeadingRow(cells: readonly unknown[]): boolean {
  const known = new Set(cells.flatMap((cell) => nameFor(cell) ?? []));
  // KLUE's files name their columns in a comment.
  return known.has('FORM') && known.size >= LEAST_KNOWN && !String(cells[0]).startsWith('##');
}

export function headingIn(rows: readonly (readonly unknown[])[]): Heading | undefined {
  const row = rows.slice(0, MOST_ROWS_ABOVE).findIndex(isHeadingRow);
  if (row < 0 || rows[row].some((cell) => String(cell).includes('='))) return undefined;
  const known = rows[row].map(nameFor);
  const names = known.map((name, i) =>
    name !== undefined && known.indexOf(name) === i ? name : String(rows[row][i]).normalize().trim(),
  );
  return { row, names };
}
