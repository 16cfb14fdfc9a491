// A filter that takes lines on a pipe and asks about each on the terminal: ls | node pick.mjs | wc
import { confirm, sys } from 'pyinput';

for (const line of sys.stdin) {
  if (confirm(`Keep ${line.trim()}?`, { policy: 'tty' })) sys.stdout.write(line);
}
