/** A rule, the review and the parser may all offer one edit, each with a title and a probability of its own. */
import type { CodeAction } from 'vscode-languageserver';

/** Joins the groups. An action that repeats the edit of an earlier group is left out, and that one gets its diagnostics. */
export function withoutRepeats(groups: readonly (readonly CodeAction[])[]): CodeAction[] {
  const listed: CodeAction[] = [];
  for (const group of groups) {
    const earlierEdits = listed.map(({ edit }) => JSON.stringify(edit));
    for (const action of group) {
      const index = action.edit ? earlierEdits.indexOf(JSON.stringify(action.edit)) : -1;
      if (index < 0) listed.push(action);
      else listed[index] = withDiagnosticsOf(listed[index], action);
    }
  }
  return listed;
}

function withDiagnosticsOf(action: CodeAction, { diagnostics }: CodeAction): CodeAction {
  return diagnostics
    ? { ...action, diagnostics: [...new Set([...(action.diagnostics ?? []), ...diagnostics])] }
    : action;
}
