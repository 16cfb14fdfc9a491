// Follows each relative link of a page, in the checkout and in the package that users install.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { readPage } from '../markdown.mjs';

/** The full paths of the files that `npm pack` would take. */
export function packedFiles(): string[] {
  const args = ['pack', '--dry-run', '--json', '--ignore-scripts'];
  const report = execFileSync('npm', args, { encoding: 'utf8' });
  const [{ files }] = JSON.parse(report) as [{ files: { path: string }[] }];
  return files.map(({ path }) => resolve(path));
}

/** A page that is among the `packed` files may link only to others among them. */
export function brokenLinks(page: string, packed: readonly string[]): string[] {
  const isPacked = (path: string): boolean =>
    packed.some((file) => file === path || file.startsWith(path + sep));

  const faultOf = (link: string): string | undefined => {
    const [path, anchor] = link.split('#').map(decodeURIComponent);
    const target = path ? resolve(dirname(page), path) : resolve(page);
    if (!existsSync(target)) return 'leads nowhere';
    if (anchor && target.endsWith('.md') && !readPage(target).anchors.includes(anchor)) {
      return 'leads nowhere';
    }
    if (isPacked(resolve(page)) && !isPacked(target)) return 'leads out of the packed package';
    return undefined;
  };

  return readPage(page)
    .links.filter((link) => !/^([a-z][a-z\d+.-]*:|\/\/)/i.test(link))
    .flatMap((link) => {
      const fault = faultOf(link);
      return fault ? `${page}: the link to ${link} ${fault}` : [];
    });
}
