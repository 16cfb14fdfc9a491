// Makes the records in docs/records/ again. The tests check that they are current.
import { execFileSync } from 'node:child_process';
import { createWriteStream, writeFileSync } from 'node:fs';
import { runUnderWine, WINDOWS_NODE } from './wine.mts';

const MATRIX = ['dist/cli.js', 'matrix', '--timeout', '20', '--json'];

writeFileSync('docs/records/linux.json', execFileSync(process.execPath, MATRIX));
await runUnderWine([WINDOWS_NODE, ...MATRIX], createWriteStream('docs/records/wine.json'));
