import { t } from '@vscode/l10n';
import { type Hover, MarkupKind, type Position } from 'vscode-languageserver';
import { host } from '#host';
import type { Page } from '../../project/pages';
import { clip, nameOf } from '../../rules/words';
import { childrenOf, readHeads } from '../../tree/heads';
import { type GlossaryEntry, explainRelation, explainTag } from '../../ud/glossary';
import { baseOf } from '../../ud/universal';
import { type Cursor, cursorAt } from '../document/cursor';
import { escapeMarkdown } from '../document/markdown';
import { type OpenFile, rangeOf } from '../document/open-file';
import { pageOf } from '../document/pages';

const MOST_DEPENDENTS = 30;

export function hover(file: OpenFile, position: Position): Hover | null {
  const cursor = cursorAt(file, position);
  if (!cursor?.column || cursor.row.damaged) return null;
  const { row, column, firstLine } = cursor;
  const entry =
    column === 'upos' ? explainTag(row.upos) : column === 'deprel' ? explainRelation(baseOf(row.deprel)) : undefined;
  const isAboutWord = row.kind === 'word' && ['id', 'form', 'head', 'deprel'].includes(column);
  const names =
    column === 'xpos'
      ? [row.xpos, ...row.xpos.split('+')]
      : column === 'upos' || column === 'deprel'
        ? [row[column]]
        : [];
  const pages = new Set(names.flatMap((name) => pageOf(file, name) ?? []));
  const usual = entry && explanation(row[column], entry, file.options.language.code);
  const parts = [...Array.from(pages, pageText), usual ?? (isAboutWord ? family(cursor) : [])].flat();
  const value = parts.length > 0 ? parts.join('\n\n---\n\n') : undefined;
  return value === undefined
    ? null
    : { contents: { kind: MarkupKind.Markdown, value }, range: rangeOf(firstLine, row.span(column)) };
}

/** Shown as plain text, since Markdown could fetch pictures. */
function pageText({ name, text, path, line }: Page): string {
  const link = `${host.uriOf(path)}#L${line + 1}`;
  return [
    `**${escapeMarkdown(name)}**`,
    escapeMarkdown(text).replaceAll('\n', '  \n'),
    `[${t("The project's page")}](<${link}>)`,
  ].join('\n\n');
}

function explanation(name: string, { meaning, examples, url }: GlossaryEntry, language: string): string {
  const own = examples[language];
  const shown = own ? [own] : Object.values(examples).flatMap((example) => example || []);
  const emphasised = shown.map((example) => `> ${example.split(/[[\]]/).map(escapeMarkdown).join('**')}`);
  return [`**${escapeMarkdown(clip(name))}** · ${meaning}`, ...emphasised, `[${t('UD guidelines')}](${url})`].join(
    '\n\n',
  );
}

function family({ sentence, row }: Cursor): string {
  const heads = readHeads(sentence);
  const head = heads[row.position];
  const labelled = (position: number, label: string): string =>
    escapeMarkdown(`${nameOf(sentence.words[position - 1])} (${clip(label)})`);
  const children = childrenOf(heads)[row.position];
  const dependents = children
    .slice(0, MOST_DEPENDENTS)
    .map((child) => labelled(child, sentence.words[child - 1].deprel));
  return [
    `**${escapeMarkdown(nameOf(row))}**`,
    head > 0
      ? t('Head: {0}', labelled(head, row.deprel))
      : head === 0
        ? t('The root of the sentence')
        : t('No head yet'),
    dependents.length > 0 ? t('Dependents: {0}', dependents.join(', ')) : t('No dependents'),
  ].join('\n\n');
}
