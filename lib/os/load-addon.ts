// Finds the compiled addon.
import { existsSync } from 'node:fs';

/** Where node-gyp-build would find it in the usual cases. Its search adds a tenth to Node's start. */
function usualPath(root: string): string | undefined {
  const { platform, arch } = process;
  const libc = platform !== 'linux' ? '' : existsSync('/etc/alpine-release') ? '.musl' : '.glibc';
  const paths = ['build/Release/pyinput.node', `prebuilds/${platform}-${arch}/pyinput${libc}.node`];
  return paths.map((path) => `${root}/${path}`).find(existsSync);
}

export function loadAddon(): unknown {
  const root = `${__dirname}/..`;
  try {
    const path = process.env.PREBUILDS_ONLY ? undefined : usualPath(root);
    return path ? require(path) : require('node-gyp-build')(root);
  } catch (cause) {
    const { platform, arch } = process;
    const tools = platform === 'win32' ? "Visual Studio's C++ build tools" : 'a C++ compiler, make';
    throw new Error(
      `pyinput cannot load its native addon on ${platform}-${arch}. Install ${tools} and Python, ` +
        'then run "npm rebuild pyinput" to build it from source. If this program is bundled, ' +
        'mark pyinput as external instead.',
      { cause },
    );
  }
}
