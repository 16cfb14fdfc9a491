// Lets `npm start` and `npm test` run on a fresh clone. Plain JavaScript: tsx is not there yet.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (!existsSync('node_modules/tsx')) {
  console.error('Installing the build tools...');
  // Stdin and stdout belong to the program that runs next.
  execSync('npm ci --ignore-scripts --include=dev --no-dry-run --loglevel=error', {
    stdio: ['ignore', 2, 2],
  });
}
