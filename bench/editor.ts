import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { inPrivateNetwork } from '../test/support/editor/private-network.mts';
import prepareEditor from '../test/support/editor/screen-setup';
import { atMost, type Row } from './row';

export default async function editor(): Promise<Row[]> {
  await prepareEditor();
  const driver = path.join(__dirname, 'support/activation.ts');
  const [program, ...args] = inPrivateNetwork([process.execPath, '--import', 'tsx', driver]);
  const { ours, empty } = JSON.parse(execFileSync(program, args, { encoding: 'utf8' }));
  const median = (times: number[]) => times.sort((a, b) => a - b)[times.length >> 1];
  const measure = `Activation in VS Code, median of ${ours.length} windows (an empty extension: ${median(empty)} ms)`;
  return [atMost(measure, median(ours), 50, ' ms', 0)];
}
