#!/usr/bin/env node
import { constants } from 'node:os';
import { parseArgs } from 'node:util';
// The next two modules come first, because they must act before the package loads.
import { Status } from './status';
import { restoreAddonSetting } from './harness-addon';
import { POLICIES } from '../input/options';
import type { Command, Options } from './command';
import { compare } from './compare';
import { diff } from './diff';
import { explain } from './explain';
import { fail } from './failure';
import { matrix } from './matrix';

const COMMANDS = new Map<string, Command>(Object.entries({ explain, matrix, compare, diff }));

const HELP = `Usage: pyinput <command> [options]

See, compare and pin where a prompt goes.

  explain   where a prompt would go under this very wiring, and why
  matrix    where any program's prompt goes under every wiring
  compare   pyinput beside a real CPython, scenario by scenario
  diff      the rows in which saved records differ

  -h, --help     this text, or a command's own
  -v, --version  pyinput's version

Examples:
  pyinput explain 2>err.txt
  pyinput matrix --prompt 'Name? ' -- python3 -c 'input("Name? ")'
  pyinput compare --python python3.14
  pyinput diff linux.json windows.json

Exit status: 0 same, 1 different, 2 could not run.`;

function show(text: string): number {
  console.log(text);
  return 0;
}

function checkUsage(
  { options }: Command,
  given: string[],
  { policy, json, markdown }: Options,
): void {
  // parseArgs would keep the last value, and drop the others in silence.
  const repeated = given.find(
    (name, at) =>
      given.indexOf(name) < at && options[name]?.type === 'string' && !options[name].multiple,
  );
  if (repeated) throw new Error(`--${repeated} can be given only once`);
  if (json && markdown) throw new Error('--json and --markdown cannot be given together');
  if (policy !== undefined && !POLICIES.includes(policy)) {
    throw new Error(`unknown policy "${policy}"; the policies are ${POLICIES.join(', ')}`);
  }
}

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined) {
    console.error(HELP);
    return Status.couldNotRun;
  }
  if (['-h', '--help', 'help'].includes(name)) return show(COMMANDS.get(args[0]!)?.help ?? HELP);
  if (['-v', '--version'].includes(name)) {
    return show((require('pyinput/package.json') as { version: string }).version);
  }
  const command = COMMANDS.get(name);
  if (!command) {
    throw new Error(
      `unknown command "${name}"; the commands are ${[...COMMANDS.keys()].join(', ')}`,
    );
  }
  const { values, positionals, tokens } = parseArgs({
    args,
    tokens: true,
    options: {
      ...command.options,
      json: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
    allowPositionals: command.takesOperands ?? false,
  });
  if (values.help) return show(command.help);
  const given = tokens.flatMap((token) => (token.kind === 'option' ? token.name : []));
  checkUsage(command, given, values as Options);
  return (await command.run(values as Options, positionals)) ? Status.same : Status.different;
}

restoreAddonSetting();

// Leaving through exit() stops the programs under test and removes their folders.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
  process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

// console.log would hide that a record was lost to a full disk.
process.stdout.on('error', fail);

main(process.argv.slice(2)).then((status) => (process.exitCode = status), fail);
