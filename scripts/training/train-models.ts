/** Rebuilds the bundled models of a language. Usage: npm run train-models [-- ko|vi|ko-ud] */
import { join } from 'node:path';
import { replaceFile } from '../../server/src/host/node/write-file';
import type { BundledModel } from '../../server/src/parser/models/bundled';
import type { Model } from '../../server/src/parser/models/model';
import { encodeModel } from '../../server/src/parser/storage/model-file';
import { encodePretrained } from '../../server/src/parser/storage/pretrained-file';
import { NeuralEngine } from '../../server/src/parser/neural/engine';
import { Heap } from '../../server/src/parser/neural/heap';
import type { Network } from '../../server/src/parser/neural/network';
import { narrowed } from '../../server/src/parser/neural/train';
import { Lexicon } from '../../server/src/parser/neural/lexicon';
import { calibrated, describe } from '../../server/src/parser/training/training';
import { PROJECT_ROOT } from '../paths';
import { UD_RECIPE, udModel } from './ko-ud/recipe';
import { udSegmenter } from './ko-ud/segmenter';
import { koreanMorphemes } from './korean-morphemes';
import { lastPass } from './last-pass';
import { nativeProducts } from './native/products';
import type { Language } from './raw-text';
import { studentOf } from './student';
import { halves, PRETRAINING_CREDIT, treebankModelsFor, TREEBANKS, wordSourcesOf } from './treebanks';

const LANGUAGES = ['ko', 'vi'] as const;

function modelOf(name: BundledModel, language: Language, network: Network): Model {
  const credit = `${TREEBANKS[name].credit} ${PRETRAINING_CREDIT[language]}`;
  const { training, heldOut } = TREEBANKS[name].split();
  const { tuning, reporting } = halves(heldOut);
  const info = describe({ training, language, credit, engine: 'neural' });
  const words = wordSourcesOf(name).flatMap((source) => TREEBANKS[source].split().training);
  const engine = new NeuralEngine({
    network: narrowed(network, words, info.labels),
    source: name,
    lexicon: Lexicon.of(words),
    morphemes: language === 'ko' ? koreanMorphemes(words) : undefined,
  });
  return calibrated({ info, engine }, tuning, reporting);
}

function save(name: string, file: Buffer): void {
  replaceFile(join(PROJECT_ROOT, 'server/models', name), file);
  console.log(`${name}: ${file.length} bytes`);
}

const native = nativeProducts();
if (!native) console.log('Native matrix products are not available here, so training takes several times as long.');
for (const wanted of process.argv.length > 2 ? process.argv.slice(2) : [...LANGUAGES, 'ko-ud']) {
  if (wanted === 'ko-ud') {
    save('ko-ud.model', encodeModel(udModel(UD_RECIPE), 'apart'));
    save('ko-ud.segmenter', udSegmenter().encode());
    continue;
  }
  // A model's name stands for its language, whose models are trained together.
  const language = LANGUAGES.find((code) => wanted === code || treebankModelsFor(code).some((name) => name === wanted));
  if (!language) throw new Error(`Unknown language ${wanted}. Choose from ${LANGUAGES.join(', ')} and ko-ud.`);
  Heap.accelerate = native;
  const student = studentOf(language);
  const networks = treebankModelsFor(language).map((name) => ({ name, network: lastPass(student, name) }));
  // The figures must be those of the kernels that ship.
  Heap.accelerate = undefined;
  const models = networks.map(({ name, network }) => ({ name, model: modelOf(name, language, network) }));
  for (const { name, model } of models) save(`${name}.model`, encodeModel(model, 'apart'));
  const { pretrained } = models[0].model.engine;
  if (pretrained) save(`${language}.pretrained`, encodePretrained(pretrained));
}
