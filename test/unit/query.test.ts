import { describe, expect, test } from 'vitest';
import { parseQuery } from '../../server/src/grew/query/parse';
import { OpenFile } from '../../server/src/service/document/open-file';
import { hitsOf } from '../../server/src/operations/search';
import { en, ko, vi } from '../support/fixtures';

/** Each match as its positions, in the order in which the query names the nodes. */
function matches(query: string, text: string) {
  return [...hitsOf([new OpenFile('a', 'a', 0, text)], parseQuery(query))]
    .filter(Boolean)
    .map(({ match, words }) => match.slice(0, words.length).join('') || 'sentence')
    .sort()
    .join(' ');
}

// Tôi ăn cơm ở nhà . has the arcs 2→1 nsubj, 0→2 root, 2→3 obj, 5→4 case, 2→5 obl and 2→6 punct.
const sud = vi('1.deprel=comp', '3.deprel=comp:obj', '4.deprel=comp:aux@tense', '5.deprel=mod@x');
const crossing = vi('1.head=3');

describe('a query means what it means in Grew', () => {
  test.each([
    ['pattern { e: X -> Y } without { e.label = "obj" }', vi(), '02 21 25 26 54'],
    ['without { e.label = obj } pattern { e: X -> Y; Y [upos=NOUN] }', vi(), '25'],
    ['pattern { e: X -> Y; e.label <> punct; X [upos=VERB] }', vi(), '21 23 25'],
    ['pattern { X [] } with { f: X -> Z; f.label = case }', vi(), '5'],
    ['e: X -> Y; f: X -> Z; e.label = f.label; Y << Z', vi('5.deprel=obj'), '235'],
    ['e: X -> Y; e.length >= 3', vi(), '25 26'],
    ['e: X -> Y; e.delta = -1', vi(), '21 54'],
    ['X -> Y; delta(X,Y) < 0; length(X,Y) = 1', vi(), '21 54'],
    ['X -[root]-> Y', vi(), '02'],
    ['X []', vi(), '0 1 2 3 4 5 6'],
    ['X [!upos]; X < Y', vi(), '01'],
    ['X [form="__0__"]; X ->> Y; Y [upos=ADP]', vi(), '04'],
    ['X -[comp:aux@tense]-> Y', sud, '54'],
    ['X -[comp]-> Y', sud, '21'],
    ['X -[1=comp]-> Y', sud, '21 23 54'],
    ['X -[1=mod]-> Y', sud, '25'],
    ['X -[1=comp, 2<>obj]-> Y', sud, '54'],
    ['X -[1=comp, 2=*, !deep]-> Y', sud, '23'],
    ['e: X -> Y; e.deep = tense', sud, '54'],
    ['X [textform="don\'t"]', en(), '2'],
    ['X.textform <> X.form', en(), '2 3'],
    ['X [wordform=tôi|cơm]', vi('1.misc=wordform=tôi'), '1 3'],
    ['X [Number__psor=Plur]', vi('3.feats=Number[psor]=Plur'), '3'],
    ['X [Case=Gen]', vi('1.feats=Case=Gen', '3.misc=Case=Gen'), '1'],
    ['X [__MISC__Case=Gen]', vi('1.feats=Case=Gen', '3.misc=Case=Gen'), '3'],
    ['X [upos=PRON]|[lemma=nhà]', vi(), '1 5'],
    ['X [upos=NOUN]; !X.SpaceAfter', vi(), '3'],
    ['X [upos=NOUN]; X.SpaceAfter', vi(), '5'],
    ['X [upos=VERB]; meta.sent_id; global.is_tree', vi(), '2'],
    ['X [upos=VERB]; meta.speaker_id', vi(), ''],
    ['X [upos=VERB]; global.is_not_projective', vi(), ''],
    ['X [ExtPos=ADV/upos=NOUN]', vi('1.feats=ExtPos=ADV', '3.feats=ExtPos=ADP'), '1 5'],
    ['X [Cxn=Plain-Statement]', vi('2.misc=Cxn=Plain-Statement'), '2'],
    ['X -[Cxn=anchor]-> Y', vi(), ''],
    ['e: A -[obl]-> B; e >> X', vi(), '253 254'],
    ['X [upos=VERB]; meta.sent_id = "v1"', vi(), '2'],
    ['pattern { X [upos=VERB] } without { meta.sent_id = v1 }', vi(), ''],
    ['!meta.text_en; meta.text = *', vi(), 'sentence'],
    ['global { sent_id = v0|v1; text = re".*cơm.*" }', vi(), 'sentence'],
    ['global { is_not_tree; is_forest; is_not_projective }', vi('1.head=3', '4.head=_'), 'sentence'],
    ['global { is_cyclic }', vi('2.head=3'), 'sentence'],
    ['X [upos=NOUN]; Y$ [lemma=cơm]', vi(), '33 53'],
    ['X [upos=NOUN]; Y [upos=NOUN]; X.__id__ < Y.__id__', vi(), '35'],
    ['e: A -[root]-> B; f: C -> D; e >< f', crossing, '0231'],
    ['e: A -[obl]-> B; X << e', vi(), '253 254'],
    ['e: A -[case]-> B; f: C -> D; e << f', vi(), '5426'],
    ['e: A -[case]-> B; f: C -[nsubj|punct]-> D; e <> f', vi(), '5421'],
    ['X [lemma=re"\\(ăn\\|ở\\)"]', vi(), '2 4'],
    ['X [lemma=/ăn|ở/]', vi(), '2 4'],
    ['X [upos=VERB]; X < Y; Y.upos = NOUN', vi(), '23'],
    ['X.upos = Y.upos; X.form = cơm', vi(), '35'],
    ['X.__out__ = 4', vi(), '2'],
    ['X [upos]; X.__out__ >= 1', vi(), '2 5'],
    ['X [__in__=0]', vi('3.head=_'), '0 3'],
    ['global { text = re".*\\bở\\b.*" }', vi(), 'sentence'],
    ['global { text = re".*\\bơ.*" }', vi(), ''],
    ['X [form=/\\w+/]', vi(), '0 1 2 3 4 5'],
    ['X [form=/[^\\W\\d]{2}/]', vi(), '2'],
    ['X [form=/\\W/]', vi(), '6'],
    ['X [form=/\\b(?:\\QC\\E|n)\\B\\p{L}{1,2}\\b/i]', vi(), '3 5'],
    ['X [form=/\\b\\w+를\\b/]', ko(), '3'],
  ])('%s', (query, text, expected) => expect(matches(query, text)).toBe(expected));
});

// The empty node 3.1 is node 4, so the words after it are nodes 5 to 7.
const enhanced = vi('1.deps=2:nsubj|3.1:nsubj:x', '5.deps=3.1:obl').replace(
  /^(?=4\t)/m,
  '3.1\tăn\tăn\tVERB\t_\t_\t_\t_\t2:conj\t_\n',
);

test.each([
  ['X -[E:nsubj]-> Y', '21'],
  ['X -[1=nsubj, enhanced=yes]-> Y', '21 41'],
  ['X -[1=obl, !enhanced]-> Y', '26'],
  ['X -[nsubj|E:obl]-> Y', '21 46'],
  ['X [wordform=__EMPTY__]; X < Y', '45'],
  ['e: X -> Y; Y [upos=PRON]; e.enhanced = yes; e.2 = x', '41'],
  ['X -[1=nsubj]-> Y', '21'],
  ['X [upos=VERB]', '2'],
])('a query sees enhanced edges and empty nodes once it names one: %s', (query, expected) =>
  expect(matches(query, enhanced)).toBe(expected),
);

describe('or is refused', () => {
  test.each([
    ['pattern { X -> Y } without { e.label = obj }', 'no node or edge of this name'],
    ['pattern { X -> Y } without { Z.upos = NOUN }', 'no node or edge of this name'],
    ['pattern { X [upos=VERB]; !y.Case }', '!▶y.Case'],
    ['X -> Y; X.lemma = Z.lemma', 'no node or edge of this name'],
    ['X.upos = VERB; x.Mood = Ind', 'no node or edge of this name'],
    ['X -> Y; X << y', 'no node or edge of this name'],
    ['pattern { X -> Y } without { length(x, Y) = 1 }', 'no node or edge of this name'],
    ['X -> Y; e.label = obj', 'no node or edge of this name'],
    ['X -> Y; Y.label = obj', 'no field "label"'],
    ['X.__degree__ = 1', 'no field "__degree__"'],
    ['X [head=2]', 'no field "head"'],
    ['e: X -> Y; e [upos=NOUN]', 'both a node and an edge'],
    ['e: X -> Y; e: Y -> Z', 'this name already'],
    ['X >< Y', 'cannot stand between'],
    ['X [lemma=re"a|b"]', 'usual meaning'],
    ['X [lemma=re"\\d+"]', 'usual meaning'],
    ['global { is_short }', 'is_projective'],
  ])('%s', (query, reason) => expect(() => parseQuery(query)).toThrow(reason));
});

test.each([
  ['V -[iobj]-> O; o [upos=NOUN]', 'o is not connected to the other nodes, so it matches any word. Did you mean O?'],
  ['Verb -> Noun; Nuon [upos=NOUN]; Nouns [Case]', 'Nouns is not connected'],
  ['X -[enhance=yes]-> Y', 'enhanced'],
])('%s is valid, and gets a warning', (query, warning) =>
  expect(parseQuery(query).warnings).toEqual([expect.stringContaining(warning)]),
);

test.each(['V -> O; N [upos=NOUN]', 'N1 [upos=NOUN]; N2 [upos=NOUN]', 'V -> O; V -> o'])(
  '%s gets no warning',
  (query) => expect(parseQuery(query).warnings).toEqual([]),
);
