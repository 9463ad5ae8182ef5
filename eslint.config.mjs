import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCycle } from './scripts/build/no-import-cycle.mjs';

/** The folders of server/src, lowest first. Each may import from its own layer and from those before it. */
const LAYERS = [
  ['base'],
  ['host'],
  ['conllu'],
  ['tree'],
  ['ud'],
  ['languages'],
  ['grew'],
  ['rules'],
  ['project'],
  ['editing'],
  ['alignment'],
  ['merging'],
  ['parser'],
  ['diagram'],
  ['corpus'],
  ['formats'],
  ['team', 'release'],
  ['protocol'],
  ['service'],
  ['operations'],
  ['io'],
  ['workspace'],
  ['lsp', 'cli'],
  ['entry'],
];
/** The same within server/src/parser. */
const PARSER_LAYERS = [
  ['decode'],
  ['models'],
  ['linear', 'morphology', 'suggestions'],
  ['neural', 'transition'],
  ['stepwise'],
  ['engines'],
  ['storage'],
  ['training'],
  ['adaptation'],
];
/** Where Node may be used. All else must also run in a browser. */
const NODE_FOLDERS = ['host/node', 'cli', 'entry'];

/** These work on whatever file system they are given: a disk, a browser's, or one in memory. */
const GIVEN_THEIR_FILES = ['workspace', 'lsp'];
const NOT_THE_DISK = { object: 'host', property: 'files', message: "Use the workspace's file system." };

const layersAbove = (layers, folder) => layers.slice(layers.findIndex((row) => row.includes(folder)) + 1).flat();

function refusingImports(path, above) {
  const patterns = [
    {
      group: [...above.map((folder) => `../**/${folder}/*`), '**/client/**'],
      message: 'Imports point one way; see docs/architecture.md.',
    },
  ];
  const isBelowIo = above.includes('io');
  if (!NODE_FOLDERS.includes(path))
    patterns.push({
      // Paths are only text, and any bundler can supply their functions.
      group: [
        'node:*',
        '**/host/node/*',
        '*/node',
        'vscode',
        ...(isBelowIo && path !== 'host/web' ? [] : ['!node:path']),
      ],
      message: 'Use #host, so that this also runs in a browser.',
    });
  const onlyInIo = ['files', 'startWorker', 'findGit'].map((property) => ({
    object: 'host',
    property,
    message: 'Only io, lsp and cli do input and output.',
  }));
  const rules = {
    'no-restricted-imports': ['error', { patterns }],
    'no-restricted-properties': isBelowIo
      ? ['error', ...onlyInIo]
      : GIVEN_THEIR_FILES.includes(path)
        ? ['error', NOT_THE_DISK]
        : 'off',
  };
  return { files: [`server/src/${path}/**`], rules };
}

const layering = [
  ...LAYERS.flat().map((folder) => refusingImports(folder, layersAbove(LAYERS, folder))),
  refusingImports('host/node', layersAbove(LAYERS, 'host')),
  refusingImports('host/web', layersAbove(LAYERS, 'host')),
  ...PARSER_LAYERS.flat().map((folder) =>
    refusingImports(`parser/${folder}`, [...layersAbove(LAYERS, 'parser'), ...layersAbove(PARSER_LAYERS, folder)]),
  ),
];

const PLAIN_CODE = [
  {
    selector:
      ':matches(AssignmentExpression, UpdateExpression):not(ExpressionStatement > *, ForStatement > *, ForStatement > SequenceExpression > *)',
    message: 'Assign in a statement of its own.',
  },
  {
    selector:
      'VariableDeclaration[declarations.length>1], VariableDeclarator[id.type="ArrayPattern"][init.type="ArrayExpression"]:not(:has(SpreadElement))',
    message: 'Declare one thing a line.',
  },
];

/** Each guards an invariant of docs/architecture.md. */
const HIDDEN_CAUSES = [
  'CatchClause[param=null]',
  'CallExpression[callee.property.name="catch"] > :function[params.length=0]',
].map((selector) => ({ selector, message: 'Name the cause, pass it on, or give it to logFailure.' }));
const UNGUARDED_EDIT = {
  selector:
    'CallExpression[callee.property.name=/^(applyEdit|insertSnippet)$/], CallExpression[callee.object.name=/[eE]ditor$/][callee.property.name="edit"]',
  message: 'Documents change only through guarded-edits.ts.',
};
const UNTITLED_DIALOG = {
  selector:
    'CallExpression[callee.property.name=/^show(QuickPick|InputBox|OpenDialog|SaveDialog)$/]:not(:has(> ObjectExpression:has(> Property[key.name="title"])))',
  message: 'Give the dialog a title.',
};
const DIRECT_WRITE = {
  selector:
    'ImportDeclaration[source.value=/^node:fs/] > :matches(ImportNamespaceSpecifier, ImportDefaultSpecifier, ImportSpecifier[imported.name=/^(writeFile|appendFile|copyFile|cp|rename|createWriteStream|open$)/])',
  message: 'Files are written only by host/node/write-file.ts.',
};
const UNGATED_WRITE = {
  selector: [
    'MemberExpression:matches([object.name="fs"], [object.property.name=/^(files|fs)$/])[property.name=/^(replace|create|remove|makeFolder)$/]',
    'ImportDeclaration[source.value=/write-file$/] > ImportSpecifier[imported.name=/^(replaceFile|createFile)$/]',
  ].join(', '),
  message: "A user's files change only through workspace/gate.ts.",
};
/** Beside the host and the gate, these keep files that only save time. */
const MAY_WRITE = ['server/src/host/**', 'server/src/workspace/gate.ts', 'server/src/io/{cache,checkpoints}.ts'];
const refusing = (files, ignores, ...more) => ({
  files,
  ignores,
  rules: { 'no-restricted-syntax': ['error', ...PLAIN_CODE, ...HIDDEN_CAUSES, ...more] },
});

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { 'no-control-regex': 'off', eqeqeq: 'error', 'no-restricted-syntax': ['error', ...PLAIN_CODE] },
  },
  { files: ['test/**/*.ts', 'server/kernels/*.ts', '*.mts'], extends: [typescript.configs.recommended] },
  {
    files: ['client/**/*.ts', 'server/src/**/*.ts', 'scripts/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { headway: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'headway/no-import-cycle': 'error',
    },
  },
  layering,
  refusing(['client/**/*.ts', 'server/src/**/*.ts'], []),
  refusing(['client/**/*.ts', 'server/src/**/*.ts'], ['server/src/host/node/write-file.ts'], DIRECT_WRITE),
  refusing(['server/src/**/*.ts'], MAY_WRITE, DIRECT_WRITE, UNGATED_WRITE),
  refusing(['client/**/*.ts'], ['client/src/editing/guarded-edits.ts'], DIRECT_WRITE, UNGUARDED_EDIT, UNTITLED_DIALOG),
);
