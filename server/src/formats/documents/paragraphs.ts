/** Collects the paragraphs of a document. One in a table or a text box follows the paragraph that holds it. */
import { t } from '@vscode/l10n';
import type { Content, SourceChoices } from '../format';
import { InputError } from '../../base/input-error';
import { asDocument, contentOf } from '../text/passages';

export class Paragraphs {
  private readonly texts: string[] = [];
  /** The indexes of those that have not ended yet. */
  private readonly unfinished: number[] = [];
  private skippedDepth = 0;
  private hasNotes = false;
  private runsOn: number | undefined;

  /** Nothing within a `skipped` element belongs to the text. */
  constructor(private readonly skipped: readonly string[]) {}

  /** False for an element that is left out. */
  open(name: string): boolean {
    if (this.skippedDepth > 0 || this.skipped.includes(name)) {
      this.skippedDepth++;
      return false;
    }
    if (name === 'p') {
      this.unfinished.push(this.runsOn ?? this.texts.push('') - 1);
      this.runsOn = undefined;
    } else if (name === 'tc') this.runsOn = undefined;
    return true;
  }

  close(name: string): void {
    if (this.skippedDepth > 0) this.skippedDepth--;
    else if (name === 'p') this.unfinished.pop();
    else if (name === 'tc') this.runsOn = undefined;
  }

  add(text: string): void {
    const index = this.unfinished.at(-1);
    if (index !== undefined && this.skippedDepth === 0) this.texts[index] += text;
  }

  /** For a paragraph whose end has been deleted. Call this just before it closes. */
  joinWithNext(): void {
    this.runsOn = this.unfinished.at(-1);
  }

  noteFootnote(): void {
    this.hasNotes = true;
  }

  /** A paragraph's number stands for its line. */
  content({ fileName }: SourceChoices): Content {
    const passages = this.texts.filter((text) => text.trim() !== '').map((text, i) => ({ line: i + 1, text }));
    if (passages.length === 0)
      throw new InputError(t('This document has no text, apart from any headers, footers and pictures.'));
    const notices = this.hasNotes ? [{ line: 1, notice: t('Footnotes and endnotes are left out.') }] : [];
    return contentOf(asDocument(passages, fileName), notices);
  }
}
