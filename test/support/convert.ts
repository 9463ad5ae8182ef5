import { bundledSegmenter, bundledSplitter } from '../../scripts/evaluation/held-out';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { readSentence } from '../../server/src/conllu/sentence';
import { Conversion } from '../../server/src/formats/convert';

export { bundledSegmenter };

export const sentencesIn = (text: string) => splitBlocks(text).map((block) => readSentence(block.text));

export function converted(source: string, options = {}) {
  const conversion = new Conversion(source, {
    segmenterFor: (language) => bundledSegmenter(language === 'ko' ? 'ko-gsd' : 'vi-vtb'),
    splitterFor: bundledSplitter,
    ...options,
  });
  const text = [...conversion.output()].join('');
  const { format, failures, warnings } = conversion;
  return { text, sentences: sentencesIn(text), format: format.name, failures, warnings };
}
