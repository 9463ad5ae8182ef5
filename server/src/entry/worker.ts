/** The entry point of a parser's thread or process. */
import { connectToParent } from '../host/node/workers';
import { serveParser } from '../io/parser-thread';
import { useLocale } from '../io/translations';

const { port, locale, rest } = connectToParent();
useLocale(locale);
serveParser(port, rest);
