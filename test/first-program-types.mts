// Compiled by first-program.test.mts, and never run.
import { choose } from 'pyinput';
import * as promises from 'pyinput/promises';
import readline, { getLineBuffer } from 'pyinput/readline';

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<Actual>(value: Actual): {
  is<Expected>(...mismatch: Same<Actual, Expected> extends true ? [] : [never]): void;
};

const size = choose('Size? ', ['small', 'large']);
typeOf(size).is<'small' | 'large'>();
const withDefault = choose('Size? ', ['small', 'large'], { default: 'small' });
typeOf(withDefault).is<'small' | 'large'>();
const withLabel = choose('Size? ', ['s', 'l'], { label: (size) => size.toUpperCase() });
typeOf(withLabel).is<'s' | 'l'>();
const port = choose('Port? ', [80, 443, null]);
typeOf(port).is<80 | 443 | null>();
typeOf(promises.choose('Size? ', ['small', 'large'])).is<Promise<'small' | 'large'>>();
typeOf(await promises.choose('Size? ', ['s', 'l'], { default: 'l' })).is<'s' | 'l'>();

// These calls have the types that they had in 0.1.0.
declare const saved: string | undefined;
declare const names: string[];
declare const unknowns: unknown[];
typeOf(choose('Name? ', names)).is<string>();
typeOf(choose('Size? ', ['small', 'large'], { default: saved })).is<string>();
typeOf(choose<string>('Size? ', ['small', 'large'])).is<string>();
typeOf(choose('Which? ', unknowns)).is<unknown>();
typeOf(choose('Which? ', [{ id: 1, tags: ['a'] }])).is<{ id: number; tags: string[] }>();
typeOf(await promises.choose('Which? ', [{ id: 1 }])).is<{ id: number }>();
typeOf(await promises.choose('Which? ', unknowns)).is<unknown>();
export const pick = <T,>(items: T[]): T => choose('Which? ', items);
export const pickLater = <T,>(items: T[]): Promise<T> => promises.choose('Which? ', items);

typeOf(await promises.ask('Age? ', promises.int)).is<number>();
export const isQuiet = (error: unknown): boolean => error instanceof promises.KeyboardInterrupt;

typeOf(readline.getLineBuffer).is<typeof getLineBuffer>();
export type Completer = readline.Completer;
