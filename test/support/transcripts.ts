/** Each tier is its attributes and its annotations: `[begin, end, text]`, or `[parent, text]`. Ids are `tier.index`. */
export function elanWith(tiers, header = '') {
  const times = new Set<number>();
  const annotationXml = (id, annotation) => {
    const value = `<ANNOTATION_VALUE>${annotation.at(-1)}</ANNOTATION_VALUE>`;
    if (annotation.length === 2)
      return `<REF_ANNOTATION ANNOTATION_ID="${id}" ANNOTATION_REF="${annotation[0]}">${value}</REF_ANNOTATION>`;
    times.add(annotation[0]).add(annotation[1]);
    return `<ALIGNABLE_ANNOTATION ANNOTATION_ID="${id}" TIME_SLOT_REF1="t${annotation[0]}" TIME_SLOT_REF2="t${annotation[1]}">${value}</ALIGNABLE_ANNOTATION>`;
  };
  const body = tiers.map(
    ([attributes, ...annotations], tier) =>
      `<TIER ${attributes}>${annotations.map((each, i) => `<ANNOTATION>${annotationXml(`${tier}.${i}`, each)}</ANNOTATION>\n`).join('')}</TIER>`,
  );
  const slots = [...times].map((time) => `<TIME_SLOT TIME_SLOT_ID="t${time}" TIME_VALUE="${time}"/>`);
  return `<?xml version="1.0"?>\n<ANNOTATION_DOCUMENT><HEADER>${header}</HEADER><TIME_ORDER>${slots.join('')}</TIME_ORDER>\n${body.join('')}</ANNOTATION_DOCUMENT>`;
}

/** In the short form. Each tier is its name and its intervals, in seconds. */
export function textGridWith(tiers) {
  const values = tiers.flatMap(([name, ...intervals]) => [
    '"IntervalTier"',
    `"${name}"`,
    0,
    9,
    intervals.length,
    ...intervals.flatMap(([begin, end, text]) => [begin, end, `"${text.replaceAll('"', '""')}"`]),
  ]);
  return [
    'File type = "ooTextFile"',
    'Object class = "TextGrid"',
    '',
    0,
    9,
    '<exists>',
    tiers.length,
    ...values,
    '',
  ].join('\n');
}

/** A tone, as a .wav file. */
export function toneOf(seconds: number) {
  const rate = 8000;
  const samples = Buffer.from(Array.from({ length: seconds * rate }, (_, i) => 128 + 40 * Math.sin(i / 3)));
  const header = Buffer.from('RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0........\x01\0\x08\0data....', 'latin1');
  for (const [value, offset] of [
    [36 + samples.length, 4],
    [rate, 24],
    [rate, 28],
    [samples.length, 40],
  ])
    header.writeUInt32LE(value, offset);
  return Buffer.concat([header, samples]);
}
