/** A value without quotes is text here, so `X.xpos = NNG+JKO` keeps its `+`, and no value at all removes a feature. */
const ASSIGNMENT =
  /^\s*[\w'$]+\s*\.\s*(?!(?:form|textform|\d|deep|enhanced|__feats__)\b)[\w[\]]+\s*=\s*(?:"[^"|]*"|(?![A-Za-z_][\w']*\$?\.\w)(?:[^\s|=";]*|;))\s*$/;

/** Whether a change sets one field to a constant. Anything else is commands. */
export function isAssignment(change: string): boolean {
  return ASSIGNMENT.test(change);
}
