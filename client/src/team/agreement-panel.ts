/** The page that shows how far the annotators agree. */
import * as vscode from 'vscode';
import type { AgreementPage } from '../../../server/src/protocol/results';
import { type TableFormat, tablesAs } from '../../../server/src/team/agreement-tables';
import type { Shares } from '../../../server/src/team/shares';
import type { Annotator } from '../editing/annotator';
import type { FromAgreement, ToAgreement } from '../pages/page-protocol';
import { loadPage } from '../pages/page-source';
import { mention } from '../window/notify';
import { keepUpToDate } from '../window/treebank-changes';
import type { PlacesPages } from '../places/places-pages';

export async function showAgreement(
  extensionUri: vscode.Uri,
  { active, server }: Annotator,
  places: PlacesPages,
): Promise<vscode.Disposable | undefined> {
  const near = active.place?.uri;
  const ask = (isQuiet?: boolean): Promise<AgreementPage | null> =>
    server.requestList('headway/agreement', { near }, isQuiet);
  const first = await ask();
  if (!first) return undefined;
  let shown = first;
  let isFresh = true;
  const panel = vscode.window.createWebviewPanel('headway.agreement', vscode.l10n.t('Agreement'), active.columnBeside);
  const update = async (): Promise<void> => {
    if (!isFresh) shown = (await ask(true)) ?? shown;
    isFresh = false;
    await panel.webview.postMessage(tablesOf(shown));
  };
  panel.webview.onDidReceiveMessage((message: FromAgreement) => {
    if (message.type === 'ready') return update();
    if (message.type === 'copy') return copyTables(message.format, shown);
    const { column, values } = shown.confusions[message.index];
    return places.show({ kind: 'confusion', near, column, values });
  });
  keepUpToDate(panel, update);
  loadPage(panel.webview, extensionUri, 'agreement');
  return panel;
}

async function copyTables(format: TableFormat, page: AgreementPage): Promise<void> {
  await vscode.env.clipboard.writeText(tablesAs(format, page));
  mention(vscode.l10n.t('The tables are copied.'));
}

function tablesOf({
  sentences,
  words,
  treeAlpha,
  alpha,
  pairs,
  settled,
  confusions,
  missing,
}: AgreementPage): ToAgreement {
  const columns = Object.keys((pairs.at(0) ?? settled.at(0))?.same ?? {}).filter((name) =>
    [...pairs, ...settled].some(({ same }) => same[name] !== null),
  );
  const sharesOf = ({ words: count, same }: Shares): string[] => [
    count.toLocaleString(),
    ...columns.map((name) => (same[name] === null ? '–' : `${(100 * same[name]).toFixed(1)}%`)),
  ];
  const measured = [[vscode.l10n.t('Whole trees'), treeAlpha] as const, ...Object.entries(alpha)].filter(
    ([, value]) => value !== null,
  );
  const sharesHeader = ['', vscode.l10n.t('Words'), ...columns];
  return {
    heading: vscode.l10n.t(
      'Sentences that two or more people have annotated: {0}. Words: {1}.',
      sentences.toLocaleString(),
      words.toLocaleString(),
    ),
    notes: missing,
    copying: [
      { format: 'csv', title: vscode.l10n.t('Copy as CSV') },
      { format: 'latex', title: vscode.l10n.t('Copy as LaTeX') },
    ],
    tables: [
      {
        title: vscode.l10n.t("Krippendorff's alpha"),
        note: vscode.l10n.t(
          '1 means full agreement, and 0 means agreement by chance alone. In a paper, report the alpha over whole trees (Skjærholt 2014).',
        ),
        header: measured.map(([name]) => name),
        rows: measured.length > 0 ? [measured.map(([, value]) => value?.toFixed(3) ?? '')] : [],
      },
      {
        title: vscode.l10n.t('Pairs'),
        note: vscode.l10n.t(
          'The table shows how often two annotators agree. FORM compares how they cut the words. LAS compares head and label together.',
        ),
        header: sharesHeader,
        rows: pairs.filter((each) => each.words > 0).map((each) => [each.annotators.join(' · '), ...sharesOf(each)]),
      },
      {
        title: vscode.l10n.t('Agreement with the adjudicated sentences'),
        header: sharesHeader,
        rows: settled.map((each) => [each.annotator, ...sharesOf(each)]),
      },
      {
        title: vscode.l10n.t('Commonest confusions'),
        note: vscode.l10n.t('Click one to see its examples.'),
        header: ['', '', vscode.l10n.t('Words')],
        rows: confusions.map(({ column, values, count }) => [values.join(' / '), column, count.toLocaleString()]),
        hasExamples: true,
      },
    ].filter(({ rows }) => rows.length > 0),
  };
}
