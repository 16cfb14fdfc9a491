import { rejects } from 'node:assert/strict';
import { expect } from 'chai';
import * as pyinput from 'pyinput';
import * as promises from 'pyinput/promises';
import { fakeInput, mockInput, stdioMgr } from 'pyinput/testing';

const { confirm, EOFError, input, KeyboardInterrupt, RuntimeError } = pyinput;

describe('mockInput', () => {
  for (const [form, api] of Object.entries({ blocking: pyinput, promise: promises })) {
    it(`answers every ${form} question, and records each attempt without hints`, async () => {
      const typed = [' a ', 'pw', 'quit', 'ten', '10', '', 'RED'];
      await mockInput(typed, async ({ prompts }) => {
        const results = [
          await api.input(),
          await api.getpass(),
          (await api.readKey('Key')).name,
          await api.ask('Age', Number),
          await api.confirm('Sure?', { default: true }),
          await api.choose('Colour', ['blue', 'red']),
        ];
        expect(results).to.deep.equal([' a ', 'pw', 'q', 10, true, 'red']);
        expect(prompts).to.deep.equal(['', 'Password: ', 'Key', 'Age', 'Age', 'Sure?', 'Colour']);
      });
      expect(typed).to.have.length(7);
    });
  }

  it('throws an Error from the list, and EOFError after the last answer', () => {
    mockInput([new KeyboardInterrupt(), ''], () => {
      expect(() => input()).to.throw(KeyboardInterrupt);
      expect(input()).to.equal('');
      expect(() => input()).to.throw(EOFError);
    });
  });

  it('fails a callback that ends with listed answers left over, and names them', async () => {
    expect(() =>
      mockInput(['a.txt', 'y', new KeyboardInterrupt()], () => input('File? ')),
    ).to.throw(RuntimeError, 'no question took: "y", KeyboardInterrupt. The prompts were "File? "');
    await rejects(
      mockInput([''], async () => {}),
      /no question took: "". Nothing was asked/,
    );
  });

  it("gives the callback's own error before that of the answers left over", async () => {
    expect(() => mockInput(['a'], () => JSON.parse('{'))).to.throw(SyntaxError);
    await rejects(
      mockInput(['a'], async () => JSON.parse('{')),
      SyntaxError,
    );
  });

  it('gives up on a fixed answer that is never accepted', () => {
    mockInput('maybe', ({ prompts }) => {
      expect(() => confirm('Go?')).to.throw(RuntimeError, 'rejected 100 mocked answers');
      expect(prompts).to.have.length(100);
    });
  });

  it('lets a function answer by the prompt, or hand the question on', () => {
    const answer = (prompt) => (prompt === 'Mine? ' ? 'mocked' : input(prompt));
    stdioMgr('typed\n', ({ output }) => {
      const answers = mockInput(answer, () => [input('Mine? '), input('Yours? ')]);
      expect(answers).to.deep.equal(['mocked', 'typed']);
      expect(output.getvalue()).to.equal('Yours? typed\n');
    });
  });

  it('answers promised questions that are made together in a plain callback', async () => {
    const answers = mockInput(['a', 'b'], () => [promises.input(), promises.getpass()]);
    expect(await Promise.all(answers)).to.deep.equal(['a', 'b']);
  });

  it('keeps a promised question that outlives it from any other stdin', async () => {
    const outcomes = await stdioMgr('1\n2\n', () =>
      Promise.allSettled(mockInput('x', () => [promises.ask('N? ', Number), promises.input()])),
    );
    for (const { reason } of outcomes) {
      expect(String(reason)).to.match(/^RuntimeError: the question's test scope ended/);
    }
  });

  it('gives way to a stdin that is replaced further in', () => {
    const mock = mockInput('mocked');
    const answers = [stdioMgr('typed\n', () => input()), input('Next')];
    mock.restore();
    expect([answers, mock.prompts]).to.deep.equal([['typed', 'mocked'], ['Next']]);
  });

  it('names an answer that is not text', () => {
    expect(() => mockInput(42)).to.throw(TypeError, 'answers must be a string, an array or a');
    expect(() => mockInput(['a', 42])).to.throw(TypeError, 'answers[1] must be a string or an');
    const later = async () => 'a';
    expect(() => mockInput(later, () => input('Q'))).to.throw(TypeError, 'the answer to "Q" must');
  });
});

describe('fakeInput', () => {
  it('cycles through the lines', () => {
    const fake = fakeInput(['a', '']);
    expect([fake('? '), fake(), fake()]).to.deep.equal(['a', '', 'a']);
  });

  it('is at the end of input if it has no lines', () => {
    expect(fakeInput([])).to.throw(EOFError);
  });

  it('names a line that is not text', () => {
    expect(() => fakeInput('ab')).to.throw(TypeError, 'lines must be an array of strings');
    expect(() => fakeInput([1])).to.throw(TypeError, 'lines[0] must be a string');
  });
});
