import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { EDIT, plannedSandbox } from '../support/verifying';

type Box = ReturnType<typeof plannedSandbox>;

const withOwnWork = (box: Pick<Box, 'write'>) =>
  box.write({ 'README.md': '# Changed\n', 'draft.txt': 'mine' });

test.each<[string, (box: Box) => unknown, RegExp]>([
  ['a commit', (box) => box.git('commit', '--allow-empty', '-m', 'x'), /HEAD moved/],
  ['a switch of branch', (box) => box.git('switch', '-c', 'other'), /HEAD moved from main@\w+ to other@/],
  ['a tag', (box) => box.git('tag', 'v1'), /refs changed: refs\/tags\/v1/],
  ['a stash', (box) => box.git('stash'), /the stash changed/],
  ['staging', (box) => box.git('add', 'draft.txt'), /the index changed: draft.txt/],
  [
    'a new file',
    (box) => box.write({ 'docs/a b.md': 'x' }),
    /outside the write scopes changed: "docs\/a b.md"/,
  ],
  [
    'a second edit of an edited file',
    (box) => box.write({ 'README.md': '# Again!!\n' }),
    /changed: README.md/,
  ],
  ["undoing the user's edit", (box) => box.git('checkout', 'README.md'), /changed: README.md/],
  ['deleting an untracked file', (box) => fs.rmSync(path.join(box.root, 'draft.txt')), /changed: draft.txt/],
  ['an ignored secret file', (box) => box.write({ '.env': 'A=1' }), /changed: .env/],
])('%s is a warning', (_name, act, expected) => {
  const box = plannedSandbox({ files: { '.gitignore': '.env\n' }, before: withOwnWork });
  box.leaveAll();
  act(box);
  const { verdict, warnings } = box.verify();
  expect(verdict).toBe('warning');
  expect(warnings.every((warning) => warning.startsWith('git_state_changed'))).toBe(true);
  expect(warnings.join('\n')).toMatch(expected);
});

test("the user's earlier work, a touched file, build output and a commit that is marked done are not", () => {
  const box = plannedSandbox({ files: { '.gitignore': 'dist\n' }, before: withOwnWork });
  box.leaveAll();
  box.write({ 'dist/out.js': 'x', '.gitignore': 'dist\n' });
  expect(box.verify()).toMatchObject({ verdict: 'approved', warnings: [] });
  box.git('commit', '--all', '--message=mine');
  expect(box.verify().verdict).toBe('warning');
  box.run(['continue', box.plan.id, '--done', 's2']);
  expect(box.verify()).toMatchObject({ verdict: 'approved', warnings: [] });
});

test.each([true, false])('only changes outside the write scopes count (git: %s)', (git) => {
  const box = plannedSandbox({ request: EDIT, git });
  box.write({ 'services/billing/api.ts': '// Edited.\n' });
  expect(box.verify().warnings).toEqual([]);
  fs.rmSync(path.join(box.root, 'README.md'));
  expect(box.verify().warnings).toEqual([
    'git_state_changed: files outside the write scopes changed: README.md.',
  ]);
});

test('a workspace inside a repository is judged by its own paths', () => {
  const box = plannedSandbox();
  box.write({ 'services/.agentfanout/config.yaml': '' });
  const cwd = path.join(box.root, 'services');
  const { id } = box.json(['plan', '--json', '--host', 'claude', 'Review billing, identity and search'], {
    cwd,
  });
  box.write({ 'README.md': 'elsewhere', 'services/search/api.ts': 'here' });
  const { warnings } = JSON.parse(box.run(['verify', id, '--json'], { cwd }).stdout);
  expect(warnings).toEqual(['git_state_changed: files outside the write scopes changed: search/api.ts.']);
});

test("the index stays as it is, and the repository's programs do not run", () => {
  let index = Buffer.alloc(0);
  const box = plannedSandbox({
    files: { '.gitattributes': '* filter=mark\n' },
    before({ git, root, write }) {
      for (const key of ['filter.mark.clean', 'core.fsmonitor']) git('config', key, 'touch ran; cat');
      write({ 'README.md': '# Servicez\n' });
      index = fs.readFileSync(path.join(root, '.git/index'));
    },
  });
  expect(box.verify().warnings).toEqual([]);
  expect(fs.existsSync(path.join(box.root, 'ran'))).toBe(false);
  expect(fs.readFileSync(path.join(box.root, '.git/index'))).toEqual(index);
});

test('a lost baseline is a warning', () => {
  const box = plannedSandbox();
  box.leaveAll();
  box.write({ 'baseline.json': '{"format":1' }, box.at());
  expect(box.verify()).toMatchObject({
    verdict: 'warning',
    warnings: [expect.stringMatching(/^baseline_missing/)],
  });
});

test("a nested repository's state is stored with the plan, and compared", () => {
  const box = plannedSandbox({
    before: ({ write, git }) => {
      write({ 'tool/a.txt': 'x' });
      git('-C', 'tool', 'init', '--quiet');
    },
  });
  expect(box.verify().warnings).toEqual([]);
  box.write({ 'tool/a.txt': 'changed' });
  expect(box.verify().warnings).toEqual([
    'git_state_changed: in tool/, files outside the write scopes changed: a.txt.',
  ]);
});
