import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { expect } from 'chai';
import { withGnuPython } from '../support/gnu-readline.mts';
import { posix } from '../support/platforms.mts';
import { run as runProgram } from '../support/program.mts';
import { answer, HISTORY_LIST, reports, start, useFolder } from './helpers.mts';

const numbered = (prefix, count) => Array.from({ length: count }, (_, at) => `${prefix}${at}`);

posix.describe('a history file', () => {
  const path = useFolder();
  const text = (name = 'history') => fs.readFileSync(path(name), 'utf8');
  const lines = () => text().split('\n').slice(0, -1);
  const save = (content) => fs.writeFileSync(path('history'), content);

  /** Starts a program in the test's folder, which is also its home. */
  function startThere(body) {
    return start(undefined, `process.chdir(process.env.HOME); ${body}`, { env: { HOME: path() } });
  }

  const run = (body) => reports(startThere(body));

  const python = (code) =>
    execFileSync('python3', ['-c', `import readline as r\n${code}`], {
      cwd: path(),
      env: { ...process.env, LC_ALL: 'C.UTF-8' },
    });

  withGnuPython.it('passes from CPython to pyinput and back, byte for byte', async () => {
    python(`for l in ['a b', ' 日本\\t😀 ', 'back\\\\040slash', '#1', '\\udcff']: r.add_history(l)
r.write_history_file('theirs')`);
    const [loaded] = await run(`readline.readHistoryFile('theirs'); report(${HISTORY_LIST});
      readline.writeHistoryFile('ours')`);
    expect(loaded).to.deep.equal(['a b', ' 日本\t😀 ', 'back\\040slash', '#1', '\udcff']);
    python(`r.read_history_file('ours'); r.write_history_file('again')`);
    for (const name of ['ours', 'again']) {
      expect(fs.readFileSync(path(name))).to.deep.equal(fs.readFileSync(path('theirs')));
      expect(fs.statSync(path(name)).mode & 0o777).to.equal(0o600);
    }
  });

  it('gets each answer at once, and offers it to the next run', async () => {
    const body = `readline.persistHistory('~/new/history'); process.chdir('/');
      report(input('1> ')); input('2> ')`;
    const first = await answer(startThere(body), '1> ', 'kept{Enter}', '2> ', '');
    first.kill('SIGKILL');
    await first.wait();
    expect(fs.statSync(path('new/history')).mode & 0o777).to.equal(0o600);
    const second = await answer(startThere(body), '1> ', '{Up}!{Enter}', '2> ', '{Enter}');
    expect(await reports(second)).to.deep.equal(['kept!']);
    expect(text('new/history')).to.equal('kept\nkept!\n');
    expect(fs.readdirSync(path('new'))).to.deep.equal(['history']);
  });

  const BLOCK = 'DELETE FROM t\n\n\tWHERE id = 1\n';

  it('counts an entry of several lines as one, however it is saved', async () => {
    const [loaded] = await run(`readline.persistHistory('history', { limit: 2 });
      for (const entry of ['a', ${JSON.stringify(BLOCK)}, 'b']) readline.addHistory(entry);
      readline.writeHistoryFile('copy'); readline.appendHistoryFile(2, 'copy');
      readline.clearHistory(); readline.readHistoryFile('history'); readline.readHistoryFile('copy');
      report(${HISTORY_LIST})`);
    expect(loaded).to.eql([BLOCK, 'b', 'a', BLOCK, 'b', BLOCK, 'b']);
    expect(lines()).to.have.length(2);
  });

  withGnuPython.it('keeps an entry of several lines whole through CPython', async () => {
    await run(`readline.persistHistory('history'); readline.addHistory(${JSON.stringify(BLOCK)})`);
    const count = python(`r.read_history_file('history'); print(r.get_current_history_length())
r.add_history('theirs'); r.write_history_file('history')`);
    const [loaded] = await run(`readline.readHistoryFile('history'); report(${HISTORY_LIST})`);
    expect([Number(count), loaded]).to.eql([1, [BLOCK, 'theirs']]);
  });

  it('opens whole as every release before 0.3 wrote it, with no escapes', async () => {
    const entries = [
      'a\\nb',
      'a\\012b',
      'ends in \\',
      'cut -d\x01 -f2',
      '\x01',
      '\u2424',
      'a\u2028b',
    ];
    save(`${entries.join('\n')}\n`);
    const [loaded] =
      await run(`readline.readHistoryFile('history'); readline.writeHistoryFile('copy');
      report(${HISTORY_LIST}.map(encodeURIComponent))`);
    expect([loaded.map(decodeURIComponent), text('copy')]).to.eql([entries, text()]);
  });

  it("keeps libedit's entry of several lines whole", async () => {
    save('_HiStOrY_V2_\na\\012b\nc\\^Jd\n');
    const [loaded] = await run(`readline.readHistoryFile('history'); report(${HISTORY_LIST})`);
    expect(loaded).to.eql(['a\nb', 'c\nd']);
  });

  for (const limit of [undefined, 2, 100]) {
    it(`gets no part of a line that does not fit on the disk, with a limit of ${limit}`, async () => {
      const old = `a\n${'x'.repeat(1006)}\n`;
      save(old);
      const { stderr } = await runProgram(
        ({ args, require }) => {
          const readline = require('pyinput/readline');
          readline.persistHistory(args.file, { limit: args.limit });
          readline.addHistory('rm -rf build/tmp/cache');
        },
        // The system cuts a write short at this size, as it does when the disk is full.
        { args: { file: path('history'), limit }, shell: 'ulimit -f 1; "$@"' },
      );
      expect(stderr).to.match(/^pyinput: cannot save the history: .*too large/);
      expect([text(), fs.readdirSync(path())]).to.eql([old, ['history']]);
    });
  }

  it('is loaded once, and keeps its newest lines up to the limit', async () => {
    save('a\nb\nc\nd\n');
    const [loaded] = await run(`readline.persistHistory('history', { limit: 3 });
      readline.persistHistory('history', { limit: 3 }); report(${HISTORY_LIST}); readline.addHistory('e')`);
    expect(loaded).to.deep.equal(['b', 'c', 'd']);
    expect(lines()).to.deep.equal(['c', 'd', 'e']);
  });

  for (const [limit, reads] of [
    [undefined, 0],
    [100, 1],
  ]) {
    it(`is not read again for each line, with a limit of ${limit}`, async () => {
      save('old\n');
      const [count] = await run(`readline.persistHistory('history', { limit: ${limit} });
        const fs = require('fs'), { readFileSync } = fs;
        let count = 0;
        fs.readFileSync = (...args) => (count++, readFileSync(...args));
        for (let at = 0; at < 20; at++) readline.addHistory('new' + at);
        report(count)`);
      expect([count, lines()]).to.deep.equal([reads, ['old', ...numbered('new', 20)]]);
    });
  }

  it('keeps to its limit when another program adds to it between two lines', async () => {
    await run(`readline.persistHistory('history', { limit: 3 }); readline.addHistory('a');
      require('fs').appendFileSync('history', 'b\\nc\\n'); readline.addHistory('d')`);
    expect(lines()).to.deep.equal(['b', 'c', 'd']);
  });

  for (const [form, content] of Object.entries({
    'CRLF line ends': 'a b\r\n日\r\n',
    'CR line ends': 'a b\r日\r',
    'a byte-order mark': '\ufeffa b\n日\n',
    'UTF-16': Buffer.from('\ufeffa b\r\n日\r\n', 'utf16le'),
    'big-endian UTF-16': Buffer.from('\ufeffa b\n日\n', 'utf16le').swap16(),
    'empty lines and no last line end': '\na b\n\n日',
    'NULs from a crash': 'a b\n日\n\0\0\0',
    "libedit's escapes": '_HiStOrY_V2_\na\\040b\n日\n',
  })) {
    it(`can be read and added to with ${form}`, async () => {
      save(content);
      const [loaded] = await run(`readline.persistHistory('history'); readline.addHistory('new');
        readline.clearHistory(); readline.readHistoryFile('history'); report(${HISTORY_LIST})`);
      expect(loaded).to.deep.equal(['a b', '日', 'new']);
    });
  }

  it('stays behind a symbolic link, even one that led nowhere', async () => {
    fs.symlinkSync('history', path('link'));
    await run(`readline.persistHistory('link', { limit: 2 });
      for (const line of 'abc') readline.addHistory(line)`);
    expect(lines()).to.deep.equal(['b', 'c']);
    await run(`readline.addHistory('z'); readline.writeHistoryFile('link')`);
    expect(lines()).to.deep.equal(['z']);
    expect(fs.readlinkSync(path('link'))).to.equal('history');
  });

  it('is never put in the place of something that is not a file', async () => {
    execFileSync('mkfifo', [path('pipe')]);
    const reader = fs.openSync(path('pipe'), fs.constants.O_RDWR | fs.constants.O_NONBLOCK);
    await run(`readline.addHistory('a'); readline.writeHistoryFile('pipe')`);
    expect(fs.readSync(reader, Buffer.alloc(9))).to.equal(2);
    fs.closeSync(reader);
    expect(fs.statSync(path('pipe')).isFIFO()).to.equal(true);
  });

  it('costs no answer if it cannot be written, and catches up when it can', async () => {
    const app = startThere(`readline.persistHistory('folder/history');
      require('fs').writeFileSync('folder', '');
      print(input('1> ') + input('2> '));
      require('fs').rmSync('folder');
      input('3> ')`);
    const { stdout, stderr } = await (
      await answer(app, '1> ', 'a\r', '2> ', 'b\r', '3> ', 'c\r')
    ).wait();
    expect(stdout).to.include('\nab\n');
    expect(stderr).to.match(/^pyinput: cannot save the history: \[Errno \d+\] .*history'\n$/);
    expect(text('folder/history')).to.equal('a\nb\nc\n');
  });

  it('is left alone, with the cause named, if its lock is not a folder', async () => {
    save('a\n');
    fs.symlinkSync('nowhere', path('history.lock'));
    const [message] = await run(`try { readline.writeHistoryFile('history') }
      catch (error) { report(String(error)) }`);
    expect(message).to.match(/^OSError: '.*history\.lock' is in the way/);
    expect(text()).to.equal('a\n');
  });

  it('is appended to if it cannot be replaced, as when it is mounted by itself', async () => {
    save('a\nb\n');
    await run(`require('fs').renameSync = () => { throw Object.assign(Error(), { code: 'EBUSY' }) };
      readline.persistHistory('history', { limit: 2 });
      readline.addHistory('c')`);
    expect([lines(), fs.readdirSync(path())]).to.deep.equal([['a', 'b', 'c'], ['history']]);
  });

  it('loses no line of processes that add to it and trim it at once', async () => {
    const [writers, count, limit] = [['a', 'b', 'c'], 40, 130];
    save(`${numbered('old', limit).join('\n')}\n`);
    const apps = writers.map((writer) =>
      startThere(`readline.persistHistory('history', { limit: ${limit} });
        input('ready', { editor: false, policy: 'stdout' });
        for (let at = 0; at < ${count}; at++) readline.addHistory('${writer}' + at)`),
    );
    await Promise.all(apps.map((app) => app.expect('ready')));
    apps.forEach((app) => app.send('\n'));
    await Promise.all(apps.map(reports));
    expect(lines()).to.have.length(limit);
    for (const writer of writers) {
      expect(lines().filter((line) => line[0] === writer)).to.deep.equal(numbered(writer, count));
    }
    expect(fs.readdirSync(path())).to.deep.equal(['history']);
  });

  /** A program that is trimming the file gets `signal` just before it calls `step`. */
  function interruptTrimming(step, signal) {
    save('a\nb\n');
    return startThere(`const fs = require('fs');
      const { ${step}: real } = fs;
      fs.${step} = (...args) => {
        fs.${step} = real;
        print('interrupted');
        process.kill(process.pid, '${signal}');
        return real(...args);
      };
      readline.persistHistory('history', { limit: 2 });
      readline.addHistory('x')`);
  }

  for (const [step, expected] of Object.entries({
    readdirSync: 'ab',
    fsyncSync: 'ab',
    rmdirSync: 'bx',
  })) {
    it(`is whole and usable after a writer is killed before ${step}`, async () => {
      expect(await interruptTrimming(step, 'SIGKILL').wait()).to.include({ signal: 'SIGKILL' });
      await run(`readline.persistHistory('history'); readline.addHistory('c')`);
      expect(lines()).to.deep.equal([...expected.split(''), 'c']);
      expect(fs.readdirSync(path())).to.deep.equal(['history']);
    });
  }

  it('is not overwritten by a writer that was stopped for long', async () => {
    const stopped = interruptTrimming('fsyncSync', 'SIGSTOP');
    await stopped.expect('interrupted');
    await run(`readline.persistHistory('history'); readline.addHistory('c')`);
    stopped.kill('SIGCONT');
    await stopped.wait();
    expect(lines()).to.deep.equal(['c', 'x']);
  });
});
