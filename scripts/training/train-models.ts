/** Rebuilds the bundled models, segmenters and sentence splitters. Usage: npm run train-models [-- ko|vi|ko-ud] */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Segmented } from '../../server/src/formats/text/train-segmenter';
import { replaceFile } from '../../server/src/host/node/write-file';
import { Heap } from '../../server/src/parser/neural/heap';
import { encodeModel } from '../../server/src/parser/storage/model-file';
import { encodePretrained } from '../../server/src/parser/storage/pretrained-file';
import { MODELS_FOLDER } from '../paths';
import { UD_RECIPE, udModel } from './ko-ud/recipe';
import { udSegmenter } from './ko-ud/segmenter';
import { lastPass } from './last-pass';
import { nativeProducts } from './native/products';
import { modelOf } from './packaging';
import type { Language } from './raw-text';
import { segmenterOf } from './segmenters';
import { teacherSentences } from './silver';
import { IS_TINY } from './size';
import { trainSplitter } from './splitters';
import { studentOf } from './student';
import { treebankModelsFor } from './treebanks';

const LANGUAGES = ['ko', 'vi'] as const;

const native = nativeProducts();

function save(name: string, file: Buffer): void {
  mkdirSync(MODELS_FOLDER, { recursive: true });
  replaceFile(join(MODELS_FOLDER, name), file);
  console.log(`${name}: ${file.length} bytes`);
}

/** Only the Vietnamese teacher cuts words anew. */
function silverWords(language: Language): Segmented[] {
  const parts = language === 'vi' ? ['everyday' as const, 0] : [];
  return parts
    .flatMap((part) => teacherSentences(language, part))
    .map(({ forms }) => ({ forms, text: forms.join(' ') }));
}

/** Nothing is written until all is trained, so that an interrupted run finds its starting point again. */
function trainLanguage(language: Language): void {
  const names = treebankModelsFor(language);
  Heap.accelerate = native;
  const student = studentOf(language);
  const networks = names.map((name) => lastPass(student, name));
  // The figures must be those of the kernels that ship.
  Heap.accelerate = undefined;
  const models = names.map((name, i) => modelOf(name, networks[i]));
  const segmenters = names.map((name) => segmenterOf(name, silverWords(language)));
  const splitter = trainSplitter(language);
  names.forEach((name, i) => {
    save(`${name}.model`, encodeModel(models[i], 'apart'));
    save(`${name}.segmenter`, segmenters[i].encode());
  });
  save(`${language}.splitter`, splitter.encode());
  const { pretrained } = models[0].engine;
  if (pretrained) save(`${language}.pretrained`, encodePretrained(pretrained));
}

if (IS_TINY && !process.env.HEADWAY_MODELS)
  throw new Error('Tiny models would replace the bundled ones. Name another folder in HEADWAY_MODELS.');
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
  trainLanguage(language);
}
