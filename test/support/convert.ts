import { bundledSegmenter, bundledSplitter } from '../../scripts/evaluation/held-out';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { readSentence } from '../../server/src/conllu/sentence';
import { Conversion } from '../../server/src/formats/convert';
import { detectFormat, formatNamed } from '../../server/src/formats/detect';
import { Sample } from '../../server/src/formats/sample';
import { openSource, sourceIn } from '../../server/src/formats/source';
import { textOf, toInput } from '../../server/src/io/files';

export { bundledSegmenter };

export const sentencesIn = (text: string) => splitBlocks(text).map((block) => readSentence(block.text));

/** For the formats that are read at once. */
export function converted(text: string, options = {}) {
  const format = options.from === undefined ? detectFormat(new Sample(text)) : formatNamed(options.from);
  return resultOf(sourceIn(format, text), options);
}

export async function imported(content: string | Uint8Array, options = {}) {
  const bytes = Buffer.from(content);
  const source = await openSource(bytes, () => textOf(toInput('input', bytes)), options);
  return { ...resultOf(source, options), parts: source.parts?.list };
}

function resultOf(source, options) {
  const conversion = new Conversion(source, {
    segmenterFor: (language) => bundledSegmenter(language === 'ko' ? 'ko-gsd' : 'vi-vtb'),
    splitterFor: bundledSplitter,
    ...options,
  });
  const text = [...conversion.output()].join('');
  const { format, failures, warnings } = conversion;
  return { text, sentences: sentencesIn(text), format: format.name, failures, warnings };
}

export const textsOf = ({ text }) => text.match(/(?<=^# text = ).*/gm);
