import { route, type Route } from '../index';
import { POLICIES, resolvePolicy } from '../input/options';
import { addon, addonStatus, hasAddon } from '../os/addon';
import { escapeControls } from '../text/controls';
import type { Command } from './command';
import { paint, paintWord, table } from './display';

const brief = ({ via, prompt }: Route): string =>
  `${paintWord(prompt)} ${paint('dim', `(${via})`)}`;

export const explain: Command = {
  help: `Usage: pyinput explain [options]

Says where a prompt would go under the wiring that this command is given, what
each policy would do, and whether the native addon is in use. The report goes
to stdout. Nothing is read.

  --policy NAME  explain this policy (default: PYINPUT_POLICY, else cpython)
  --json         print the same facts as JSON

Examples:
  pyinput explain 2>err.txt
  echo Ada | pyinput explain`,
  options: { policy: { type: 'string' } },
  run(options) {
    const policy = resolvePolicy(options.policy);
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
          {
            streams: Object.fromEntries(kinds),
            policy,
            route: chosen,
            policies,
            hasAddon,
            addonStatus,
          },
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
      ['addon', escapeControls(addonStatus)],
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
