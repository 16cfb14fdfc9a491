// Makes process.stdin act as a scope's own stream for the code in that scope. The object itself
// stays, because `import { stdin } from 'node:process'` and the like have kept it.
import { EventEmitter } from 'node:events';
import type { Interface } from 'node:readline';
import { Readable, Stream } from 'node:stream';
import { currentScopes } from '../../scopes';
import type { Scope } from '../../shared-state';

export interface StdinStandIn {
  readonly stream: Readable;
  /** Called when a `node:readline` interface on stdin is made, and each time that it asks. */
  noteInterface(reader: Interface): void;
}

const standIns = new Map<Scope, StdinStandIn>();
let undoSteps: (() => void)[] = [];

function currentStandIn(): StdinStandIn | undefined {
  return standIns.get(currentScopes().find((scope) => standIns.has(scope))!);
}

/** Sends gets and sets of these properties to `other()`, whenever that gives an object. */
function forward(owner: object, keys: PropertyKey[], other: () => object | undefined): () => void {
  const prototype = Object.getPrototypeOf(owner) as object;
  const original = Object.create(prototype, Object.getOwnPropertyDescriptors(owner)) as object;
  for (const key of keys) {
    Object.defineProperty(owner, key, {
      configurable: true,
      get() {
        const target = other();
        const value: unknown = Reflect.get(target ?? original, key, target ?? owner);
        return target && typeof value === 'function' ? (value.bind(target) as unknown) : value;
      },
      set(value: unknown) {
        Reflect.set(other() ?? original, key, value);
      },
    });
  }
  return () => {
    for (const key of keys) {
      const descriptor = Object.getOwnPropertyDescriptor(original, key);
      if (descriptor) Object.defineProperty(owner, key, descriptor);
      else Reflect.deleteProperty(owner, key);
    }
  };
}

function patchNode(): (() => void)[] {
  const readline = require('node:readline') as typeof import('node:readline');

  // Readline keeps its key decoder on the stream, under symbols that it does not export.
  const withKeyDecoder = new EventEmitter();
  readline.emitKeypressEvents(withKeyDecoder as Readable);
  const keys = [
    ...[Readable, Stream, EventEmitter]
      .flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype))
      .filter((name) => !/^(?:_|constructor$|push$)/.test(name)),
    ...Object.getOwnPropertySymbols(withKeyDecoder).filter((key) => !(key in new EventEmitter())),
    Symbol.asyncIterator,
    'fd',
    'isTTY',
    'setRawMode',
  ];

  // The callback and the promise interface share this base class, and each question calls its
  // `setPrompt`.
  const base = Object.getPrototypeOf(readline.Interface.prototype) as Interface;
  const setPrompt: Interface['setPrompt'] = Reflect.get(base, 'setPrompt');
  base.setPrompt = function (this: Interface & { input?: unknown }, prompt) {
    const standIn = currentStandIn();
    if (this.input === process.stdin || this.input === standIn?.stream) {
      standIn?.noteInterface(this);
    }
    setPrompt.call(this, prompt);
  };

  return [
    () => (base.setPrompt = setPrompt),
    forward(process.stdin, keys, () => currentStandIn()?.stream),
    // The outputs must not look like terminals, or readline would draw with escape sequences
    // whenever the tests are started from one.
    ...[process.stdout, process.stderr].map((output) =>
      forward(output, ['isTTY'], () => currentStandIn() && {}),
    ),
  ];
}

/** Whether `question()` has been called and not yet answered. */
export function hasPendingQuestion(reader: Interface): boolean {
  return Object.getOwnPropertySymbols(reader).some(
    (key) => key.description === '_questionCallback' && Reflect.get(reader, key),
  );
}

/** Gives the code in `scope` the stand-in as its stdin, and returns a function that ends that. */
export function captureStdin(scope: Scope, standIn: StdinStandIn): () => void {
  if (standIns.size === 0) undoSteps = patchNode();
  standIns.set(scope, standIn);
  return () => {
    standIns.delete(scope);
    if (standIns.size === 0) for (const undo of undoSteps) undo();
  };
}
