const { readSync, writeSync } = require('node:fs');

const buffer = Buffer.allocUnsafe(65536);
writeSync(1, buffer.toString('utf8', 0, readSync(0, buffer)));
