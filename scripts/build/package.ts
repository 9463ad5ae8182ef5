/** Packs the built extension. */
import { createVSIX } from '@vscode/vsce';
import { PROJECT_ROOT, VSIX } from '../paths';

void createVSIX({
  cwd: PROJECT_ROOT,
  packagePath: VSIX,
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
