/** Reads XML as a stream of events, so that a large part is never whole in memory. */
import { t } from '@vscode/l10n';
import { SaxesParser } from 'saxes';
import { InputError, messageOf } from '../../base/input-error';
import { LIMITS, nestingMessage } from '../../conllu/limits';
import { type Attributes, withoutPrefix } from './attributes';

/** Names come without their prefix. `path` has the names of the open elements. */
export interface XmlListener {
  open?(name: string, attributes: Attributes, line: number): void;
  text?(text: string, path: readonly string[]): void;
  close?(name: string): void;
}

/** The parser holds a tag or a text until it ends. */
const LONGEST_PIECE = 10 * LIMITS.lineLength;

export class XmlReader {
  private readonly parser = new SaxesParser();
  private readonly path: string[] = [];
  private sinceLastTag = 0;

  constructor(listener: XmlListener) {
    const { parser, path } = this;
    parser.on('opentag', ({ name, attributes }) => {
      this.sinceLastTag = 0;
      if (path.push(withoutPrefix(name)) > LIMITS.nesting) throw new InputError(nestingMessage());
      listener.open?.(path[path.length - 1], attributes, parser.line);
    });
    parser.on('closetag', () => {
      const name = path.pop() ?? '';
      listener.close?.(name);
    });
    parser.on('text', (text) => listener.text?.(text, path));
    parser.on('cdata', (text) => listener.text?.(text, path));
    parser.on('error', (error) => {
      throw new InputError(t('The XML in this file is damaged ({0})', messageOf(error)));
    });
  }

  write(text: string): this {
    this.sinceLastTag += text.length;
    this.parser.write(text);
    if (this.sinceLastTag > LONGEST_PIECE)
      throw new InputError(t('This file has a text of more than {0} characters in one piece.', LONGEST_PIECE));
    return this;
  }

  close(): void {
    this.parser.close();
  }
}
