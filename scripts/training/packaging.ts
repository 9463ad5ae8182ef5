/** Makes one treebank's model out of a network that has learnt all the treebanks of its language. */
import type { Model } from '../../server/src/parser/models/model';
import { NeuralEngine } from '../../server/src/parser/neural/engine';
import { Lexicon } from '../../server/src/parser/neural/lexicon';
import type { Network } from '../../server/src/parser/neural/network';
import { narrowed } from '../../server/src/parser/neural/train';
import { calibrated, describe } from '../../server/src/parser/training/training';
import { koreanMorphemes } from './korean-morphemes';
import { languageOf } from './raw-text';
import { halves, PRETRAINING_CREDIT, type TreebankModel, TREEBANKS, wordSourcesOf } from './treebanks';

export function engineOf(name: TreebankModel, network: Network): NeuralEngine {
  const language = languageOf(name);
  const { labels } = describe({ training: TREEBANKS[name].split().training, language, engine: 'neural' });
  const words = wordSourcesOf(name).flatMap((source) => TREEBANKS[source].split().training);
  return new NeuralEngine({
    network: narrowed(network, words, labels),
    source: name,
    lexicon: Lexicon.of(words),
    morphemes: language === 'ko' ? koreanMorphemes(words) : undefined,
  });
}

export function modelOf(name: TreebankModel, network: Network): Model {
  const language = languageOf(name);
  const credit = `${TREEBANKS[name].credit} ${PRETRAINING_CREDIT[language]}`;
  const { training, heldOut } = TREEBANKS[name].split();
  const { tuning, reporting } = halves(heldOut);
  const info = describe({ training, language, credit, engine: 'neural' });
  return calibrated({ info, engine: engineOf(name, network) }, tuning, reporting);
}
