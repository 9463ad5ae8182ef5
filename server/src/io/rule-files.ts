/** Rule files and their lexicons, from disk. */
import { dirname, isAbsolute, join } from 'node:path';
import type { Package } from '../corpus/rewriting/package';
import { readRuleFile, type Source } from '../corpus/rewriting/rule-file';
import { openInput, textOf } from './files';

function sourceAt(path: string): Source {
  return { path, text: textOf(openInput(path)) };
}

export function loadRules(path: string): Package {
  return readRuleFile(sourceAt(join(path)), (name, beside) =>
    sourceAt(isAbsolute(name) ? name : join(dirname(beside), name)),
  );
}
