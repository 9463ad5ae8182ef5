import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT } from '../paths';
import { generatedFiles } from './generated';

for (const [path, content] of Object.entries(generatedFiles())) writeFileSync(join(PROJECT_ROOT, path), content);
