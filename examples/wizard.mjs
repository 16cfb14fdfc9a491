// A set-up wizard. It also runs unattended: node wizard.mjs < answers.txt
import { ask, choose, confirm, getpass, int, print, sys } from 'pyinput';

function parsePort(text) {
  const port = int(text);
  if (port > 0 && port < 65536) return port;
  throw new Error('A port is a whole number from 1 to 65535.');
}

// Accept an answers file whichever system saved it.
sys.stdin.reconfigure({ encoding: 'auto' });

const database = choose('Database?', ['PostgreSQL', 'MySQL'], { default: 'PostgreSQL' });
const host = ask('Host?', { default: 'localhost' });
const port = ask('Port?', parsePort, { default: database === 'MySQL' ? 3306 : 5432 });
// getpass asks on the terminal even when stdin is redirected, unless it is given a stdin.
const password = getpass('Password: ', {
  stdin: sys.stdin.isatty() ? undefined : sys.stdin,
  echoChar: '*',
});

// An Enter pressed too early must not count as a yes.
const options = { default: true, discardTypeAhead: true };
if (confirm(`Connect to ${database} at ${host}:${port}?`, options)) {
  print(`Saved, with a password of ${password.length} characters.`);
} else {
  print('Nothing was changed.');
  process.exitCode = 1;
}
