/** Korean FEATS, as far as UD's register allows. They follow from the morphemes, with Sejong's tags or KAIST's. */
import type { FeatureRule } from '../feature-rules';

const NOMINALS = ['NOUN', 'PROPN', 'PRON'];
const PREDICATES = ['VERB', 'ADJ', 'AUX'];

const withStem = (stems: string): string => String.raw`(${stems})(\+.*)?`;
const endingIn = (endings: string): string => String.raw`.*\+(${endings})`;
/** Only auxiliary particles, such as 는 or 요, may follow. */
const withLast = (tags: string): string => String.raw`.*\+(${tags})(\+jx[a-z]?)*`;

function pronoun(name: string, stems: string, features: string): FeatureRule {
  return { name, upos: ['PRON'], lemma: withStem(stems), features };
}

export const FEATURE_RULES: readonly FeatureRule[] = [
  { name: 'nominative', upos: [...NOMINALS, 'NUM'], xpos: withLast('JKS|JKC|jcs|jcc'), features: 'Case=Nom' },
  { name: 'accusative', upos: [...NOMINALS, 'NUM'], xpos: withLast('JKO|jco'), features: 'Case=Acc' },
  { name: 'genitive', upos: NOMINALS, xpos: endingIn('JKG|jcm'), features: 'Case=Gen' },
  {
    name: 'plural',
    upos: NOMINALS,
    lemma: String.raw`.+\+들(\+.*)?`,
    xpos: String.raw`.*\+XSN.*`,
    features: 'Number=Plur',
  },
  pronoun('plural_pronoun', '우리|저희|너희|여러분|그들|이들|저들', 'Number=Plur'),
  pronoun('first_person', '나|내|저|제|우리|저희', 'Person=1|PronType=Prs'),
  pronoun('second_person', '너|네|니|당신|자네|그대|너희|여러분', 'Person=2|PronType=Prs'),
  pronoun('third_person', '그|그녀|그들|걔|그분', 'Person=3|PronType=Prs'),
  pronoun('interrogative_pronoun', '누구|누|무엇|무어|뭐|머|어디|언제|얼마|몇', 'PronType=Int'),
  pronoun('demonstrative_pronoun', '[이그저요][^+]*|여기|거기', 'PronType=Dem'),
  pronoun('reflexive_pronoun', '자기|자신|본인|서로', 'PronType=Prs'),
  { name: 'interrogative_determiner', upos: ['DET'], form: '어느|어떤|어떠한|무슨|웬|몇|뭔', features: 'PronType=Int' },
  {
    name: 'demonstrative_determiner',
    upos: ['DET'],
    form: '[이그저요](런|러한|런저런|딴)?|본|동|해당',
    features: 'PronType=Dem',
  },
  { name: 'cardinal', upos: ['NUM'], form: '[^째]*', features: 'NumType=Card' },
  { name: 'negation', upos: ['ADV'], form: '안|못|아니', features: 'Polarity=Neg' },

  {
    name: 'past',
    upos: PREDICATES,
    lemma: String.raw`.*\+(으?시\+?)?(았|었|였|ㅆ|셨)(었)?\+.*`,
    xpos: String.raw`.*\+EP\+.*`,
    features: 'Tense=Past',
  },
  // The lemma of an auxiliary is only its stem.
  { name: 'past_auxiliary', upos: ['AUX'], form: '.*[았었였했셨].*', features: 'Tense=Past' },
  { name: 'future', upos: PREDICATES, form: '.*겠.*', xpos: String.raw`.*\+EP\+.*`, features: 'Tense=Fut' },
  {
    name: 'imperative',
    upos: ['VERB', 'AUX'],
    form: '.*(십시오|[읍합갑봅]시다|[어아여해거너으가봐와줘마]라|[^겠았었]자)',
    xpos: withLast('EF'),
    features: 'Mood=Imp|VerbForm=Fin',
  },
  { name: 'indicative', upos: PREDICATES, xpos: withLast('EF'), features: 'Mood=Ind|VerbForm=Fin' },
  { name: 'nominalised', upos: PREDICATES, xpos: String.raw`.*\+ETN(\+J.*)?`, features: 'VerbForm=Ger' },
  { name: 'adnominal', upos: [...PREDICATES, 'NOUN'], xpos: endingIn('ETM'), features: 'Form=Adn' },
  {
    name: 'formal',
    upos: [...PREDICATES, ...NOMINALS],
    form: '.*([^아]니다|[습입합됩]니까|십시오)',
    xpos: withLast('EF'),
    features: 'Polite=Form',
  },
];

export const UNREGISTERED_FEATURES: readonly FeatureRule[] = [
  { name: 'total_determiner', upos: ['DET'], form: '모든|각|온|온갖|전|매|양', features: 'PronType=Tot' },
  { name: 'indefinite_determiner', upos: ['DET'], form: '여러|여느|아무|아무런|몇몇', features: 'PronType=Ind' },
];
