/** Messages, progress and tables for a terminal. Messages go to standard error. */
import { linesOf } from '../conllu/blocks';
import type { ChangeSet } from '../service/document/change-set';
import { cellWidth } from '../base/text-width';

const CONTROL = /[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** Keeps text from a file from moving the cursor, colouring the terminal or starting a line of its own. */
export function printable(text: string): string {
  return text.replace(CONTROL, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function say(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** For a part of the input that cannot be read. The command goes on with the rest, and then exits with 2. */
export function complain(message: string): void {
  say(`headway: ${message}`);
  process.exitCode = 2;
}

/** Shows a percentage on a terminal, and a line at every tenth in a log. */
export function progressOf(task: string): (done: number) => void {
  const step = process.stderr.isTTY ? 1 : 10;
  let shown = -1;
  return (done) => {
    const percent = step * Math.floor((100 * done) / step);
    if (percent === shown) return;
    shown = percent;
    process.stderr.write(`${task} ${percent}%${process.stderr.isTTY && percent < 100 ? '\r' : '\n'}`);
  };
}

/** The first column is set to the left, and the others to the right. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const all = [header, ...rows].map((cells) => cells.map(printable));
  const widths = header.map((_, column) =>
    all.reduce((widest, cells) => Math.max(widest, cellWidth(cells[column])), 0),
  );
  const padded = (cell: string, column: number): string =>
    (column === 0 ? '' : ' '.repeat(widths[column] - cellWidth(cell))) +
    cell +
    (column === 0 ? ' '.repeat(widths[0] - cellWidth(cell)) : '');
  return all.map((cells) => `${cells.map(padded).join('  ').trimEnd()}\n`).join('');
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Names each sentence that a change set leaves alone, and gives their number. In a written file, the lines are the new ones. */
export function sayLeftAlone(changeSet: ChangeSet, isWritten = false): number {
  const linesIn = (text: string): number => linesOf(text).length;
  let count = 0;
  for (const { file, sentences } of changeSet.filter((change) =>
    change.sentences.some(({ refusal }) => refusal !== undefined),
  )) {
    let shift = 0;
    for (const { line, before, after, refusal } of sentences) {
      if (refusal !== undefined) say(`${file.name}:${line + shift + 1}: ${refusal}`);
      count += Number(refusal !== undefined);
      if (isWritten) shift += linesIn(after) - linesIn(before);
    }
  }
  return count;
}
