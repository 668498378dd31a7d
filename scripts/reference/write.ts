import { writeFileSync } from 'node:fs';
import { reference, REFERENCE } from './markdown.js';

writeFileSync(REFERENCE, await reference());
