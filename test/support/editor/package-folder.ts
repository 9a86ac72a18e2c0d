import path from 'node:path';
import { ROOT, run } from '../../../scripts/lib/project.mjs';
import { writeFiles } from './scratch';

/** Packages a small extension that stands beside ours, and returns the path of its .vsix. */
export async function packageFolder(folder: string) {
  const vsix = path.join(ROOT, 'test-results', `${path.basename(folder)}.vsix`);
  writeFiles(path.dirname(vsix), { [path.basename(vsix)]: '' });
  const flags = ['--no-dependencies', '--allow-missing-repository', '--skip-license', '--out', vsix];
  await run([process.execPath, path.join(ROOT, 'node_modules/@vscode/vsce/vsce'), 'package', ...flags], {
    cwd: folder,
    stdio: 'ignore',
  });
  return vsix;
}
