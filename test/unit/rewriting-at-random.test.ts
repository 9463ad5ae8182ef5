/** Random rules on real sentences. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { readSentence } from '../../server/src/conllu/sentence';
import { isTree, readHeads } from '../../server/src/tree/heads';
import { damagedText } from '../support/arbitraries';
import { rulesIn } from '../support/fixtures';
import { sharedText, withData } from '../support/needs';
import { once, rewrittenBlocks, rulesOf } from '../support/rewriting';

const node = fc.constantFrom('X', 'Y', 'Z');
const field = fc.constantFrom('form', 'lemma', 'upos', 'xpos', 'Case', 'Gloss', 'SpaceAfter', 'textform');
const value = fc.oneof(
  fc.constantFrom('Acc', '"a b"', '"a|b"', '" "', '""', '"_"', '"\t"', '"#"'),
  fc.tuple(node, field, fc.constantFrom('', '[:1]', '[9:]')).map(([owner, name, slice]) => `${owner}.${name}${slice}`),
);

/** Each with the fields that it may change, as `X.lemma`; `*` stands for all of a node's. */
const command = fc.oneof(
  fc
    .tuple(node, field, value)
    .map(([x, name, given]) => [`${x}.${name} = ${name === 'SpaceAfter' ? 'No' : given}`, `${x}.${name}`]),
  fc.tuple(node, field).map(([x, name]) => [`del_feat ${x}.${name}`, `${x}.${name}`]),
  fc.constantFrom(
    ['e.label = dep'],
    ['e.2 = x'],
    ['del_feat e.1'],
    ['del_edge e'],
    ['del_edge e; add_edge Z -[dep]-> Y'],
  ),
  fc.tuple(node, node, fc.constantFrom('dep', 'E:dep')).map(([x, y, label]) => [`add_edge ${x} -[${label}]-> ${y}`]),
  fc.tuple(node, node, fc.constantFrom('', '_in', '_out')).map(([x, y, way]) => [`shift${way} ${x} ==> ${y}`]),
  fc.constant(['shift Y ==> X; del_node Y']),
  fc.tuple(node, node, fc.constantFrom('<', '>')).map(([x, y, side]) => [`unorder ${x}; insert ${x} :${side} ${y}`]),
  fc
    .tuple(node, fc.nat(), fc.constantFrom('<', '>'))
    .map(([x, n, side]) => [`add_node N${n} :${side} ${x}; N${n}.form = n; add_edge ${x} -[dep]-> N${n}`]),
  fc.tuple(node, node).map(([x, y]) => [`append_feats ${x} =[re"Gloss"]=> ${y}`, `${y}.Gloss`]),
);
const commands = fc.uniqueArray(command, {
  minLength: 1,
  maxLength: 3,
  selector: ([text]) => text.replace(/:[<>].*/, ''),
});

const BROKEN =
  /column|whitespace|-id$|-range|interval|sequence|cycle|roots|unknown-head|text-|empty-|^invalid-(head|deps|line)|spaceafter|unsorted-deps/;

withData('a rewrite', () => {
  test.each(['ko_gsd/dev', 'vi_vtb/dev', 'en_ewt/dev'])(
    'of %s leaves no broken sentence, and no untouched byte changes',
    (name) => {
      const sentences = splitBlocks(sharedText(`treebanks/${name}.conllu`)).filter(
        ({ text }) => readSentence(text).words.length > 2,
      );
      let changed = 0;
      fc.assert(
        fc.property(fc.nat(sentences.length - 1), fc.nat(), fc.nat(), commands, (index, first, second, chosen) => {
          // A last column tells the rows apart.
          const header = '# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC ROW\n';
          const text = header + sentences[index].text.replace(/^(\d\S*)\t.*/gm, '$&\t$1');
          const { words } = readSentence(sentences[index].text);
          const y = words[first % words.length];
          const ids = { X: y.head, Y: y.id, Z: words[second % words.length].id };
          const nodes = readSentence(sentences[index].text).rows.filter(({ kind }) => kind !== 'range');
          const place = (id) => nodes.findIndex((row) => row.id === id) + 1;
          const pattern = `e: X -[!enhanced]-> Y; Y [__id__=${place(ids.Y)}]; Z [__id__=${place(ids.Z)}]`;
          const [{ after }] = rewrittenBlocks(text, rulesOf(once(pattern, chosen.map(([each]) => each).join('; '))));
          if (after === text) return;
          changed++;

          const plain = (each: string) => each.replace(header, '').replace(/^(\d.*)\t.*/gm, '$1');
          const broken = (each: string) => new Set(rulesIn(plain(each)).filter((rule) => BROKEN.test(rule)));
          expect([...broken(after)].filter((rule) => !broken(text).has(rule))).toEqual([]);
          expect(isTree(readHeads(readSentence(plain(after))))).toBe(true);
          const comments = (each: string) => each.match(/^#(?! (text|translit) =).*/gm);
          expect(comments(after)).toEqual(comments(text));

          const rowsOf = (each: string) =>
            new Map(each.match(/^\d+\t.*/gm).map((line) => [line.split('\t')[10], line.split('\t')]));
          const touched = chosen.flatMap(([, reference]) => reference?.replace(/^./, (owner) => ids[owner]) ?? []);
          const old = rowsOf(text);
          for (const [id, cells] of rowsOf(after)) {
            if (id === '_') continue;
            for (const [column, name] of [
              [1, 'form'],
              [2, 'lemma'],
              [3, 'upos'],
              [4, 'xpos'],
            ])
              if (!touched.includes(`${id}.${name}`)) expect(cells[column]).toBe(old.get(id)[column]);
            // Ranges that come and go move the space after them, and a transliteration follows its word.
            const isKept = (item) =>
              !/^(_$|SpaceAfter=|L?Translit=)/.test(item) && !touched.includes(`${id}.${item.split('=')[0]}`);
            for (const column of [5, 9])
              expect(cells[column].split('|').filter(isKept)).toEqual(old.get(id)[column].split('|').filter(isKept));
            if (chosen.every(([each]) => !/edge|shift|e\./.test(each))) expect(cells[7]).toBe(old.get(id)[7]);
          }
        }),
      );
      expect(changed).toBeGreaterThan(50);
    },
  );
});

test('a damaged sentence changes in the cell that a command sets, or not at all', () => {
  const rules = rulesOf('rule r { pattern { X [upos=VERB] } commands { X.upos = AUX } } strat main { Onf(r) }');
  fc.assert(
    fc.property(damagedText, (text) => {
      const after = rewrittenBlocks(text, rules)
        .map((block) => block.after)
        .join('');
      expect(after.replaceAll('AUX', 'VERB')).toBe(text.replaceAll('AUX', 'VERB'));
    }),
  );
});
