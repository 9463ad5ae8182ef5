import { t } from '@vscode/l10n';
import { type CompletionItem, CompletionItemKind, type Position } from 'vscode-languageserver';
import { itemsOf, splitItem } from '../../conllu/attributes';
import { percent } from '../../diagram/scene';
import { clip } from '../../rules/words';
import { headId } from '../../tree/heads';
import { explainRelation, explainTag } from '../../ud/glossary';
import { baseOf } from '../../ud/universal';
import { cursorAt } from '../document/cursor';
import { type OpenFile, rangeOf } from '../document/open-file';
import { choicesFor } from '../parsing/choices';
import type { Parser } from '../parsing/parser-tasks';

interface Candidate {
  readonly value: string;
  readonly probability?: number;
  readonly detail?: string;
  readonly documentation?: string;
}

export async function completions(file: OpenFile, position: Position, parser: Parser): Promise<CompletionItem[]> {
  const cursor = file.isGarbled ? undefined : cursorAt(file, position);
  const column = cursor?.column;
  if (
    !cursor ||
    cursor.row.kind === 'range' ||
    !(column === 'head' || column === 'deprel' || column === 'upos' || column === 'xpos' || column === 'feats')
  )
    return [];
  const { sentence, row, firstLine } = cursor;
  const choices = await choicesFor(file, cursor, row, parser);
  let { start, end } = row.span(column);
  let candidates: Candidate[];
  if (column === 'head') {
    candidates = choices.heads.map(({ head, probability }) => ({
      value: headId(sentence, head),
      probability,
      detail: head === 0 ? t('root') : clip(sentence.words[head - 1].form),
    }));
  } else if (column === 'feats') {
    // Only the item under the cursor is replaced.
    start = Math.max(start, row.text.lastIndexOf('|', position.character - 1) + 1);
    end = Math.min(end, `${row.text}|`.indexOf('|', position.character));
    const others = itemsOf(row.feats)
      .filter((item) => item !== row.text.slice(start, end))
      .map((item) => splitItem(item)[0]);
    candidates = choices.feats.filter(({ value }) => value !== '_' && !others.includes(splitItem(value)[0]));
  } else {
    candidates = choices[column].map((option) => ({
      ...option,
      documentation:
        option.page ?? (column === 'upos' ? explainTag(option.value) : explainRelation(baseOf(option.value)))?.meaning,
    }));
  }

  const typed = row.text.slice(start, position.character);
  // A placeholder or a finished value is about to be replaced, so it must not narrow the list.
  const showsAll = typed === '_' || (column !== 'head' && candidates.some(({ value }) => value === typed));
  // A number that has been typed in full goes before the longer ones that start with it.
  candidates.sort((a, b) => Number(b.value === typed) - Number(a.value === typed));
  return candidates.map(({ value, probability, detail, documentation }, rank) => ({
    label: value,
    labelDetails: {
      detail: detail && ` ${detail}`,
      description: probability === undefined ? undefined : percent(probability),
    },
    detail,
    documentation,
    kind: column === 'head' ? CompletionItemKind.Reference : CompletionItemKind.EnumMember,
    sortText: String(rank).padStart(4, '0'),
    filterText: showsAll ? typed : `${typed.startsWith('_') ? '_' : ''}${value} ${detail ?? ''}`,
    preselect: rank === 0,
    textEdit: { range: rangeOf(firstLine, { line: row.index, start, end }), newText: value },
  }));
}
