// Runs a program under one wiring, answers its prompt, and says what happened.
import { TimeoutError } from '../errors';
import { launch } from '../testing/launch/launch';
import type { LaunchedProgram, LaunchOutput, OutputPlace } from '../testing/launch/types';
import type { Row } from './record';
import { isUnsupported, type Wiring } from './wirings';

export interface Subject {
  command: string[];
  env: Record<string, string | undefined>;
  prompt: string;
  answer: string;
  timeout: number;
}

export type Trial = Pick<Row, 'prompt' | 'outcome'> & { output?: LaunchOutput };

/** How long to wait for a prompt that may be going to null or sitting in a buffer. */
const PATIENCE = 1000;

/** A traceback quotes the line that prompted, so the text does not count inside a string literal. */
function promptPattern(prompt: string): RegExp {
  const literal = prompt.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(`${literal}(?<![(=,:] ?\\w?["'\`][^"'\`\\n]{0,200}${literal})`);
}

async function converse(app: LaunchedProgram, subject: Subject, wiring: Wiring): Promise<Trial> {
  let isAnswered = wiring.stdin !== 'tty';
  const answer = (): void => {
    isAnswered = true;
    app.send(`${subject.answer}\r`);
  };
  const timer = isAnswered
    ? undefined
    : setTimeout(answer, Math.min(PATIENCE, subject.timeout / 2));
  let prompt: OutputPlace | null = null;
  let hasHung = false;
  try {
    prompt = await app.expect(promptPattern(subject.prompt)).finally(() => clearTimeout(timer));
    // Whoever prompts on /dev/tty reads there too, and may have discarded an early answer.
    if (!isAnswered || prompt === 'terminal') answer();
    await app.wait();
  } catch (error) {
    // One that fills the output limit is looping, so it has hung too.
    hasHung = error instanceof TimeoutError || error instanceof RangeError;
  }
  const { exitCode } = hasHung ? { exitCode: null } : await app.wait();
  return {
    prompt,
    outcome: hasHung ? 'hung' : exitCode === 0 ? 'ok' : 'failed',
    output: app.output,
  };
}

export async function tryWiring(subject: Subject, wiring: Wiring): Promise<Trial> {
  const {
    command: [command, ...args],
    env,
    timeout,
  } = subject;
  const input = wiring.stdin === 'tty' ? undefined : `${subject.answer}\n`;
  try {
    return await converse(
      launch(command!, args, { ...wiring, input, env, timeout }),
      subject,
      wiring,
    );
  } catch (error) {
    if (isUnsupported(error)) return { prompt: null, outcome: 'skipped' };
    throw error;
  }
}
