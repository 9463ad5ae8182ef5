import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCycle } from './scripts/build/no-import-cycle.mjs';

/** The folders of server/src, lowest first. Each may import from its own layer and from those before it. */
const LAYERS = [
  ['conllu'],
  ['tree'],
  ['ud'],
  ['rules', 'parser', 'diagram', 'editing', 'corpus', 'formats', 'project'],
  ['service'],
  ['io'],
  ['lsp', 'cli'],
];
const INPUT_AND_OUTPUT = [
  'node:fs',
  'node:fs/*',
  'node:child_process',
  'node:net',
  'node:http',
  'node:https',
  'vscode',
];

const layering = LAYERS.map((folders, index) => {
  const above = LAYERS.slice(index + 1).flat();
  const patterns = [
    {
      group: [...above.map((folder) => `../**/${folder}/*`), '**/client/**'],
      message: 'Imports point one way; see docs/architecture.md.',
    },
  ];
  if (above.includes('io'))
    patterns.push({ group: INPUT_AND_OUTPUT, message: 'Only io, lsp and cli do input and output.' });
  return {
    files: folders.map((folder) => `server/src/${folder}/**`),
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
});

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { 'no-control-regex': 'off', eqeqeq: 'error' } },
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
);
