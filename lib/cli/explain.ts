import { route, type Route } from '../index';
import { POLICIES } from '../input/policies';
import { addon } from '../os/addon';
import type { Command } from './command';
import { paint, paintWord, table } from './display';
import { choosePolicy } from './policy';

const brief = ({ via, prompt }: Route): string =>
  `${paintWord(prompt)} ${paint('dim', `(${via})`)}`;

export const explain: Command = {
  help: `Usage: pyinput explain [options]

Says where a prompt would go under the wiring that this command is given, and
what each policy would do. The report goes to stdout. Nothing is read.

  --policy NAME  explain this policy (default: PYINPUT_POLICY, else cpython)
  --json         print the same facts as JSON

Examples:
  pyinput explain 2>err.txt
  echo Ada | pyinput explain`,
  options: { policy: { type: 'string' } },
  run(options) {
    const policy = choosePolicy(options.policy, process.env.PYINPUT_POLICY);
    const kinds = ['stdin', 'stdout', 'stderr'].map((name, fd) => [name, addon.describe(fd)]);
    const policies = POLICIES.map((name) => ({
      policy: name,
      editorOff: route({ policy: name, editor: false }),
      editorOn: route({ policy: name, editor: true }),
    }));
    const chosen = policies.find((entry) => entry.policy === policy)!.editorOff;
    if (options.json) {
      console.log(
        JSON.stringify(
          { streams: Object.fromEntries(kinds), policy, route: chosen, policies },
          null,
          2,
        ),
      );
      return true;
    }
    const facts = [
      ...kinds,
      ['policy', policy],
      ['route', chosen.via],
      ['prompt', paintWord(chosen.prompt)],
      ['why', chosen.reason],
    ];
    const rows = policies.map((entry) => [
      `${entry.policy === policy ? '*' : ' '} ${entry.policy}`,
      brief(entry.editorOff),
      brief(entry.editorOn),
    ]);
    console.log(
      facts.map(([name, value]) => `${paint('bold', name!.padEnd(8))}${value}`).join('\n'),
    );
    console.log(`\n${table(['  policy', 'editor off', 'editor on'], rows)}`);
    return true;
  },
};
