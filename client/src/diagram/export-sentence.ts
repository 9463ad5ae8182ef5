/** Exporting what the diagram shows. */
import * as vscode from 'vscode';
import { platform } from '#platform';
import { logFailure } from '../../../server/src/base/failure-log';
import { EXPORTS, withoutMarks } from '../../../server/src/diagram/export';
import type { LayoutName } from '../../../server/src/diagram/layouts';
import type { Diagram } from '../../../server/src/diagram/model';
import type { Annotator } from '../editing/annotator';
import type { DiagramPanel } from './panel';
import { pickThen } from '../window/held-pick';
import { mention, warn } from '../window/notify';

interface FormatItem extends vscode.QuickPickItem {
  readonly format: keyof typeof EXPORTS | 'png';
  readonly layout?: LayoutName;
}

function formatItems(): FormatItem[] {
  const saved = vscode.l10n.t('save as a file');
  const copied = vscode.l10n.t('copy to the clipboard');
  const layouts = [
    ['arcs', vscode.l10n.t('with arcs')],
    ['rows', vscode.l10n.t('in rows')],
    ['tree', vscode.l10n.t('as a tree')],
  ] as const;
  const inLayouts = (['svg', 'png'] as const).flatMap((format) =>
    layouts.map(([layout, name]) => ({
      label: `${format.toUpperCase()}, ${name}`,
      description: saved,
      format,
      layout,
    })),
  );
  return [
    { label: 'SVG', description: saved, format: 'svg' },
    { label: 'PNG', description: saved, format: 'png' },
    { label: 'LaTeX (tikz-dependency)', description: copied, format: 'tikz' },
    { label: vscode.l10n.t('Text tree'), description: copied, format: 'text' },
    ...inLayouts,
  ];
}

/** Asks only if there is more than the file's tree to show. Undefined if the user cancels. */
async function chosenContent(
  shown: Diagram,
  inFile: Diagram,
  translation: string | undefined,
): Promise<Diagram | undefined> {
  const differ = (one: Diagram, other: Diagram): boolean => JSON.stringify(one) !== JSON.stringify(other);
  const suggestions = { label: vscode.l10n.t("The parser's suggestions"), picked: true };
  const marks = { label: vscode.l10n.t('Marks on errors, crossings and notes'), picked: true };
  const translated = { label: vscode.l10n.t('The translation'), picked: true };
  const items = [
    ...(translation === undefined ? [] : [translated]),
    ...(differ(shown, inFile) ? [suggestions] : []),
    ...(differ(shown, withoutMarks(shown)) ? [marks] : []),
  ];
  const title = vscode.l10n.t('Export these too');
  const kept = items.length > 0 ? await vscode.window.showQuickPick(items, { title, canPickMany: true }) : [];
  if (!kept) return undefined;
  const diagram = {
    ...(kept.includes(suggestions) ? shown : inFile),
    translation: kept.includes(translated) ? translation : undefined,
  };
  return kept.includes(marks) ? diagram : withoutMarks(diagram);
}

export async function exportSentence({ active, server }: Annotator, openPanel: () => DiagramPanel): Promise<void> {
  const { place, editor } = active;
  const view = place && (await server.request('headway/sentence', { ...place, suggest: false }));
  if (!view || !editor) return warn(vscode.l10n.t('Put the cursor in a sentence.'));
  // The parser works while the user chooses.
  const suggested = server.request('headway/sentence', { ...place, suggest: true }).catch(logFailure);
  const chosen = await pickThen(vscode.l10n.t('Export the sentence as'), formatItems(), async (item) => ({
    ...item,
    diagram: await chosenContent(((await suggested) ?? view).diagram, view.diagram, view.translations.at(0)),
  }));
  if (!chosen?.diagram) return;
  const { format, layout, diagram } = chosen;
  if (format === 'tikz' || format === 'text') {
    await vscode.env.clipboard.writeText(EXPORTS[format]([diagram]));
    return mention(
      format === 'text'
        ? vscode.l10n.t('Copied.')
        : vscode.l10n.t('Copied. Compile it with XeLaTeX; the manual has a preamble.'),
    );
  }
  const name = `${view.id.replace(/[^\p{L}\p{N}_-]+/gu, '-').slice(0, 80) || 'sentence'}.${format}`;
  const defaultUri = editor.document.isUntitled ? undefined : vscode.Uri.joinPath(editor.document.uri, '..', name);
  const target = await vscode.window.showSaveDialog({
    title: vscode.l10n.t('Where should the picture be saved?'),
    defaultUri,
    filters: { [format.toUpperCase()]: [format] },
  });
  if (!target) return;
  const picture = await openPanel().picture(format, diagram, layout);
  await platform.replaceFile(target, picture);
}
