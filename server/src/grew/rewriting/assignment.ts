/** The short way to set one field, such as `X.xpos = NNG+JKO`. */

const TARGET = String.raw`[\w'$]+\s*\.\s*[\w[\]]+`;
/** A value that starts like `Y.lemma` names another field. */
const PLAIN_VALUE = String.raw`(?![A-Za-z_][\w']*\$?\.\w)[^\s|=";]+|;|`;
const ASSIGNMENT = new RegExp(String.raw`^\s*(${TARGET})\s*=\s*(${PLAIN_VALUE})\s*;?\s*$`);

/** The node or edge that a lone assignment sets. Undefined for any other commands. */
export function assignedName(change: string): string | undefined {
  return ASSIGNMENT.exec(change)?.[1].split('.')[0].trim();
}

/** In a lone assignment, a value without quotes is text, so it keeps its `+`. No value at all removes the field. */
export function asCommands(change: string): string {
  const [, target, value] = ASSIGNMENT.exec(change) ?? [];
  return target === undefined ? change : `${target} = "${value.replaceAll('\\', '\\\\')}"`;
}
