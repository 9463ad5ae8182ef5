/** Model-made inputs in each format that Headway reads, and in some that it refuses. */
import { ko, vi } from './samples';

export const LOVED = `; 그녀는 여전히 그를 사랑했다
(S (NP_SBJ 그녀/NP + 는/JX) (VP (AP 여전히/MAG) (VP (NP_OBJ 그/NP + 를/JKO) (VP 사랑/NNG + 하/XSV + 았/EP + 다/EF))))
`;
export const LEFT = `; 나와 그와 그녀는 집을 떠났다
(S (NP_SBJ (NP_CNJ 나/NP + 와/JC) (NP_CNJ 그/NP + 와/JC) (NP_SBJ 그녀/NP + 는/JX))
  (VP (NP_OBJ 집/NNG + 을/JKO) (VP 떠나/VV + 았/EP + 다/EF)))
`;
export const tabbed = (rows: string) => `${rows.trim().replace(/^ +/gm, '').replaceAll(' ', '\t')}\n\n`;
export const VNDT = tabbed(`1 Tôi _ _ P _ 2 sub _ _
  2 học _ _ V _ 0 root _ _
  3 ở _ _ E _ 2 loc _ _
  4 Bách_Khoa _ _ Np _ 3 pob _ _
  5 . _ _ CH _ 2 punct _ _`);
export const BKTREEBANK = tabbed(`1 Tôi _ PRP PRP _ 2 nsubj _ _
  2 đọc _ VB VB _ 0 ROOT _ _
  3 tiểu_thuyết _ NN NN _ 2 dobj _ _`);
export const NIKL = JSON.stringify(
  {
    document: [
      {
        id: 'D1',
        sentence: [
          {
            id: 'D1.1',
            form: '비가 온다.',
            DP: [
              { word_id: 1, word_form: '비가', head: 2, label: 'NP_SBJ', dependent: [2] },
              { word_id: 2, word_form: '온다.', head: -1, label: 'VP', dependent: [] },
            ],
          },
          { id: 'D1.2', form: '끝' },
        ],
      },
    ],
  },
  null,
  1,
);
export const PENN =
  '(ROOT (S (NP-SBJ (DT The) (NN dog)) (VP (VBD ran) (NP (-NONE- *T*-1)) (PRN (-LRB- -LRB-) (ADVP (RB fast)) (-RRB- -RRB-))) (. .)))';

export const KLUE = '## s1\t비가 온다.\n1\t비가\t비 가\tNNG+JKS\t2\tNP_SBJ\n2\t온다.\t오 ㄴ다 .\tVV+EF+SF\t0\tVP\n\n';
export const KOREAN_CONLLX =
  '1\t형이\t형 이\t_\tNNG+JKS\t_\t3\tNP_SBJ\t_\t_\n2\t밥을\t밥 을\t_\tNNG+JKO\t_\t3\tNP_OBJ\t_\t_\n3\t먹는다.\t먹 는다 .\t_\tVV+EF+SF\t_\t0\tVP\t_\t_\n\n';
export const VNCORENLP = tabbed(`1 Bà N O 2 sub
  2 sống V O 0 root
  3 ở E O 2 loc
  4 Hải_Phòng Np B-LOC 3 pob
  5 . CH O 2 punct`);
export const PHONLP = VNCORENLP.replace(
  /^(\d)\t(\S+)\t(\S+)\t(\S+)\t(\S+)\t(\S+)$/gm,
  '$1\t$2\t_\t_\t$3\t_\t$5\t$6\t_\t$4',
);
export const VLSP = tabbed(`1 Cô_giáo cô_giáo NOUN N - 2 nsubj:nn - -
  2 cười cười VERB V - 0 root - -
  3 - - PUNCT CH - 2 punct - -`);
export const VTB = `<s id="1">
(S (NP-SUB (N-H Công nhân)) (VP (R sẽ) (V-H xây) (NP-DOB (NP (N-H cầu)) (C và) (NP (N-H đường))) (PP-LOC (E-H ở) (NP (Np-H Cà Mau)))) (. .))
</s>
<s>(S (NP-SUB *E*) (AP-PRD (R rất) (A-H đẹp)) (! !))</s>
`;
export const NII_VTB =
  '((S (NP-SBJ (Nn-H Cô_ấy)) (VP (Vv-H đọc) (NP-DOB (NONE *T*-1)) (LBRK LBRK) (NP (Nn-H thơ)) (RBRK RBRK)) (PU .)))';
export const SEJONG_HEADER = `<!DOCTYPE tei.2 SYSTEM "tei2.dtd" [
  <!ENTITY % TEI.corpus "INCLUDE">
]>
<tei.2>
<teiHeader>
  <title>
  보기 말뭉치
  </title>
</teiHeader>
<text>
`;
export const SEJONG_MORPHOLOGY = `${SEJONG_HEADER}<head>
BTZZ0001-00000001\t날씨\t날씨/NNG
</head>
<p>
BTZZ0001-00000002\t눈이\t눈__04/NNG + 이/JKS
BTZZ0001-00000003\t온다.\t오/VV + \u11ab다/EF + ./SF
BTZZ0001-00000004\t1/2이다.\t1/SN + //SP + 2/SN + 이/VCP + 다/EF + ./SF
</p>
`;
export const STANZA = JSON.stringify(
  [
    [
      { id: 1, text: 'We', lemma: 'we', upos: 'PRON', head: 4, deprel: 'nsubj', start_char: 0, end_char: 2, ner: 'O' },
      { id: [2, 3], text: "can't", start_char: 3, end_char: 8 },
      { id: 2, text: 'ca', lemma: 'can', upos: 'AUX', head: 4, deprel: 'aux' },
      { id: 3, text: "n't", lemma: 'not', upos: 'PART', head: 4, deprel: 'advmod' },
      { id: 4, text: 'see', lemma: 'see', upos: 'VERB', head: 0, deprel: 'root', start_char: 9, end_char: 12 },
      { id: 5, text: 'Huế', upos: 'PROPN', head: 4, deprel: 'obj', start_char: 13, end_char: 16, ner: 'S-GPE' },
      { id: 6, text: '.', lemma: '.', upos: 'PUNCT', head: 4, deprel: 'punct', start_char: 16, end_char: 17 },
    ],
    [{ id: 1, head: 0 }],
  ],
  null,
  1,
);
export const WITHOUT_COMMENTS = ko().replace(/^#.*\n/gm, '');
export const UD_1 = vi('3.deprel=dobj');
export const XPOS_LAST = ko().replace(/^(\d\t\S+\t\S+\t\S+)\t(\S+)\t(.*)$/gm, '$1\t$3\t$2');
export const CUPT = `# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC PARSEME:MWE\n${vi().replace(/^\d.*/gm, '$&\t*')}`;

export const KOREAN_PENN =
  ';;2:1: 책을 읽는다 ~.\n(S (NP-SBJ *pro*) (VP (NP-OBJ 책/NNC+을/PCA) 읽/VV+는다/EFN) ./SFN)\n';

export const SAMPLES: Record<string, string[]> = {
  text: [
    '비가 온다. 우산을 쓰자.',
    '\tTrời mưa.\n\tChúng tôi ở nhà, đọc sách.\n',
    '[속보] 태풍이 온다\n<기상청> 발표 (오전 9시)',
    '1. Điều 5 của luật\n2. Tên tệp là bao_cao và dài hơn 3 chữ, theo quy định của bộ',
    'Nó giá 1,200,000 đồng.',
  ],
  segmented: ['Sinh_viên đến Hà_Nội .\nHọ rất vui .'],
  conllu: [ko(), vi(), WITHOUT_COMMENTS, UD_1, XPOS_LAST, CUPT, vi().replaceAll('\t', ' ')],
  conllx: [VNDT, BKTREEBANK, KOREAN_CONLLX],
  stanza: [STANZA],
  klue: [KLUE, KLUE.replace(/^##.*\n/, '')],
  nikl: [NIKL],
  sejong: [LOVED, SEJONG_HEADER + LEFT],
  'sejong-morphology': [SEJONG_MORPHOLOGY],
  vncorenlp: [VNCORENLP, PHONLP, VNCORENLP.replaceAll('\t', '   ')],
  vlsp: [VLSP, `# sent_id = 7\n# text = Cô_giáo cười -\n${VLSP}`],
  vtb: [VTB, NII_VTB],
  penn: [PENN],
  'korean-penn': [KOREAN_PENN, ';;2:1: 먹었다 .\n(S (NP-SBJ *pro*) (VP 먹/VV+었/EPF+다/EFN) ./SFN)\n'],
  table: ['id,document,label\n1,재미있다,1\n2,지루하다,0\n', 'a1\tTrời hôm nay mưa to.\na2\tChúng tôi ở nhà.\n'],
  subtitles: ['1\n00:00:01,000 --> 00:00:02,000\n비가 온다.\n', '<SAMI><SYNC Start=1><P>비가 온다.</SAMI>'],
  elan: ['<?xml version="1.0"?>\n<ANNOTATION_DOCUMENT></ANNOTATION_DOCUMENT>'],
  textgrid: ['File type = "ooTextFile"\nObject class = "TextGrid"\n'],
  markdown: ['| ID | FORM | HEAD |\n|---|---|---|\n| 1 | 끝 | 0 |\n'],
  sheet: ['번호,어절,지배소,의존관계\n1,비가,2,nsubj\n2,온다,0,root\n', 'STT\tTừ\tHead\n1\tMưa\t0\n'],
};

/** With what the refusal must name. */
export const REFUSED: [string, RegExp][] = [
  ['#FORMAT=WebAnno TSV 3.2\n\n#Text=Trời mưa\n1-1\t0-4\tTrời\tN\tNOUN\troot\tbasic\t1-1\t\n', /WebAnno.*CoNLL-U/],
  ['{"tokens": ["비가", "온다"]}', /JSON/],
  ['[{"text": "비가 온다.", "label": 1}]', /JSON/],
  ['<?xml version="1.0"?>\n<corpus><s>비가 온다.</s></corpus>', /XML/],
  ['<html><p>Trời mưa.</p></html>', /markup/],
  ['Trời\tN\nmưa\tV\n', /table/],
  ['id,item,count\n1,재미,1\n2,지루,0\n', /table/],
  ['\\ref a.1\n\\tx 비가 온다.\n\\ft It rains.\n', /interlinear/],
  ['1\tTrời\tx\ty\t2\tz\n2\tmưa\tx\ty\t0\tz\n', /table/],
  [
    '1\tIt\tit\tit\tPRP\tPRP\t_\t_\t2\t2\tSBJ\tSBJ\t_\t_\n2\trains\train\train\tVBZ\tVBZ\t_\t_\t0\t0\tROOT\tROOT\t_\t_\n',
    /table/,
  ],
  ['(IP (NP (NN 天)) (VP (VV 下雨)))', /bracketed/],
  ['Trời/N mưa/V to/A ./CH', /a tag on each word/],
  [' \n\n', /no sentence/],
];
