// A release script. To run it with nobody there: PYINPUT_ANSWERS=examples/release.json
import { ask, choose, confirm, getpass, int, print } from 'pyinput';

const target = choose('Env? ', ['staging', 'production']);
const replicas = ask('Replicas?', int, { default: 2 });
const password = getpass();
const migrates = confirm('Migrate the database?', { default: false });

if (confirm('Deploy?')) {
  const plan = `${replicas} replicas to ${target}, ${migrates ? 'with' : 'without'} migrations`;
  print(`Deploying ${plan} (the password has ${password.length} characters).`);
}
