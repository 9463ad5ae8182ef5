import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generatedFiles } from './generated';
import { PROJECT_ROOT } from './paths';

for (const [path, content] of Object.entries(generatedFiles())) writeFileSync(join(PROJECT_ROOT, path), content);
