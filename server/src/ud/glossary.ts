/** The tags and relations in plain words. The examples are model-made; brackets mark the word in question. */
import { t } from '@vscode/l10n';

export interface GlossaryEntry {
  readonly meaning: string;
  /** By language code. */
  readonly examples: Readonly<Partial<Record<string, string>>>;
  readonly url: string;
}

type Row = readonly [meaning: string, ko: string, vi: string];

// Functions, because the translations are loaded after this module.
const tags = (): Record<string, Row> => ({
  ADJ: [t('Adjective: names a quality.'), '[높은] 산', 'núi [cao]'],
  ADP: [t('Adposition: a preposition, or a particle that is a word of its own.'), "'봄' [을] 읽었다", 'sống [ở] Huế'],
  ADV: [t('Adverb: says how, when, where or how much.'), '[빨리] 걷는다', '[rất] đẹp'],
  AUX: [t('Auxiliary: a verb that only adds grammar, such as a copula or a modal.'), '가고 [싶다]', '[phải] đi'],
  CCONJ: [t('Coordinating conjunction: links equals.'), '물 [및] 음식', 'bố [và] mẹ'],
  DET: [t('Determiner: says which or how many of a noun.'), '[이] 책', '[những] cuốn sách'],
  INTJ: [t('Interjection: an exclamation or a reply.'), '[아], 그렇구나', '[Ôi], đẹp quá'],
  NOUN: [t('Noun: a kind of person, thing, place or idea.'), '[학생이] 왔다', '[học sinh] đến'],
  NUM: [t('Numeral: a number, in digits or words.'), '책 [세] 권', '[ba] cuốn sách'],
  PART: [t('Particle: a function word that fits no other tag.'), '학생 [들]', 'đi [nhé]'],
  PRON: [t('Pronoun: stands for a noun phrase.'), '[나는] 간다', '[tôi] đi'],
  PROPN: [t('Proper noun: the name of one person, place or thing.'), '[서울에] 산다', 'ở [Hà Nội]'],
  PUNCT: [t('Punctuation.'), '왔다 [.]', 'đến rồi [!]'],
  SCONJ: [t('Subordinating conjunction: makes one clause part of another.'), '"간다" [라고] 했다', '[nếu] trời mưa'],
  SYM: [t('Symbol: a sign that can be read out as a word.'), '10 [%]', '10 [%]'],
  VERB: [t('Verb: names an action or event.'), '밥을 [먹는다]', '[ăn] cơm'],
  X: [t('Other: a word that cannot be given a tag, such as a foreign fragment.'), '[et] [cetera]', '[et] [cetera]'],
});

const relations = (): Record<string, Row> => ({
  acl: [t('A clause that modifies a noun.'), '내가 [읽은] 책', 'cuốn sách tôi [đọc]'],
  advcl: [
    t('A clause that gives the time, cause, purpose or condition of another.'),
    '비가 [와서] 늦었다',
    'nếu [mưa] thì nghỉ',
  ],
  advmod: [t('An adverb that modifies a predicate or another modifier.'), '[아주] 좋다', '[rất] tốt'],
  amod: [t('An adjective that modifies a noun.'), '[작은] 집', 'nhà [nhỏ]'],
  appos: [t('A second name for the nominal just before it.'), '수도 [서울]', 'thủ đô , [Hà Nội]'],
  aux: [t('An auxiliary that adds tense, mood or voice to its predicate.'), '먹고 [있다]', '[phải] học'],
  case: [t('An adposition or particle that marks the role of its noun.'), '친구 ( 민수 ) [와]', '[trong] nhà'],
  cc: [t('A coordinating conjunction. It depends on a conjunct.'), '사과 [및] 배', 'cam [và] bưởi'],
  ccomp: [
    t('A clause that is the object of a predicate. Its subject, spoken or not, is not controlled by the clause above.'),
    '비가 [온다고] 말했다',
    'tôi biết anh [đến]',
  ],
  clf: [t('A classifier that goes with a number or demonstrative.'), '개 두 [마리]', 'hai [con] mèo'],
  compound: [t('One part of a compound that is written as several words.'), '[경제] 정책', 'xe [máy]'],
  conj: [t('A later conjunct. All conjuncts depend on the first.'), '사과와 [배를] 샀다', 'cam và [bưởi]'],
  cop: [t('A copula. The predicate that it supports is its head.'), "'학생' [이다]", 'tôi [là] sinh viên'],
  csubj: [t('A clause that is the subject.'), '일찍 [일어나기가] 어렵다', '[học] tiếng Hàn rất khó'],
  dep: [t('An unspecified relation, for when no other can be chosen.'), '사과 [등]', 'sách , vở [v.v.]'],
  det: [t('A determiner of a noun.'), '[그] 사람', '[các] bạn'],
  discourse: [t('An interjection or particle that steers the conversation.'), '[네], 맞아요', 'đi [nhé]'],
  dislocated: [
    t('A topic or afterthought outside the core of the clause.'),
    '[코끼리는] 코가 길다',
    '[sách] này , tôi đọc nó rồi',
  ],
  expl: [t('A pronoun that fills a slot and has no role. Rare in Korean and Vietnamese.'), '', 'cái số tôi [nó] thế'],
  fixed: [t('A later word of a frozen grammatical expression.'), '뿐만 [아니라]', 'bởi [vì]'],
  flat: [t('A later word of a name, date or other phrase without a head.'), '김 [민수]', 'Nguyễn [Du]'],
  goeswith: [t('A later part of a word that the text splits by mistake.'), '학 [교에] 간다', 'ngh [iêng]'],
  iobj: [t('The recipient, as a second object.'), '[동생에게] 책을 주었다', 'tặng [mẹ] hoa'],
  list: [t('A later item of a list that is not a sentence, such as an address.'), '김민수 , [서울]', 'Lan , [Huế]'],
  mark: [t('A word that marks its clause as subordinate.'), '밥을 먹을 [때]', '[vì] trời mưa'],
  nmod: [t('A nominal that modifies a nominal.'), '[학교의] 문', 'cửa của [trường]'],
  nsubj: [t('The nominal subject.'), '[아이가] 웃는다', '[em bé] cười'],
  nummod: [t('A number that counts its noun.'), '[세] 사람', '[ba] người'],
  obj: [t('The direct object.'), '[밥을] 먹는다', 'ăn [cơm]'],
  obl: [
    t('A nominal that gives the place, time, means or the like of a predicate.'),
    '[학교에서] 공부한다',
    'học ở [trường]',
  ],
  orphan: [
    t('A dependent whose predicate is left out. It depends on the word that stands in.'),
    '나는 [차를] , 너는 물을 마신다',
    'tôi uống trà , anh [cà phê]',
  ],
  parataxis: [t('A clause set beside another without a link.'), '늦었다 , [서두르자]', 'muộn rồi , [đi] thôi'],
  punct: [t('A punctuation mark.'), '왔다 [.]', 'đến rồi [.]'],
  reparandum: [t('A false start that the speaker corrects.'), '[왼쪽] , 아니 오른쪽', 'bên [trái] , à bên phải'],
  root: [t('The main word of the sentence.'), '아이가 [웃는다]', 'em bé [cười]'],
  vocative: [t('The person who is addressed.'), '[민수야] , 가자', '[Lan] ơi , đi thôi'],
  xcomp: [
    t('A predicate whose subject must be an argument of the clause above (control).'),
    '집에 [가려고] 한다',
    'tôi thích [đọc] sách',
  ],
});

function entry(table: Record<string, Row>, section: string, name: string): GlossaryEntry | undefined {
  if (!Object.hasOwn(table, name)) return undefined;
  const [meaning, ko, vi] = table[name];
  // Windows allows no file named aux, so the guidelines add an underscore.
  return {
    meaning,
    examples: { ko, vi },
    url: `https://universaldependencies.org/u/${section}/${name.replace(/^aux$/i, '$&_')}.html`,
  };
}

export const explainTag = (tag: string): GlossaryEntry | undefined => entry(tags(), 'pos', tag);
export const explainRelation = (relation: string): GlossaryEntry | undefined => entry(relations(), 'dep', relation);
