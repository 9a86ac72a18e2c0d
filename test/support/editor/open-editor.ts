import fs from 'node:fs';
import path from 'node:path';
import { startCodeServer } from '../../../scripts/lib/code-server.mjs';
import { ROOT } from '../../../scripts/lib/project.mjs';
import { VSIX } from '../../../scripts/lib/vsix.mjs';
import { openPage, START_TIMEOUT } from './browser';
import { createScratch, writeFiles, type Files, type Scratch } from './scratch';
import { workbench } from './workbench';

/** Give one of `files`, `folders` and `folder`, or none of them for a window with no folder open. */
interface EditorOptions {
  /** The files of a new workspace folder. */
  files?: Files;
  /** A multi-root workspace: each folder's name and files. */
  folders?: Record<string, Files>;
  /** The path of a folder that exists. */
  folder?: string;
  /** False leaves new folders without a git repository. */
  git?: boolean;
  /** False opens the window in Restricted Mode. */
  trusted?: boolean;
  settings?: object;
  env?: Record<string, string>;
  /** Paths of more .vsix files to install. */
  extraExtensions?: string[];
  /** False leaves our extension out. */
  withOurs?: boolean;
  viewport?: { width: number; height: number };
}

export type Editor = Awaited<ReturnType<typeof openEditor>>;
export const openEditors = new Set<{ screenshot(name: string): Promise<string>; close(): Promise<void> }>();

/**
 * Opens a real VS Code with the packaged extension, a throw-away home folder and a clean environment.
 * A start is slow, so open one in `beforeAll` and share it. It closes when the test file ends, at the latest.
 */
export async function openEditor(options: EditorOptions = {}) {
  const cleanups: (() => unknown)[] = [];
  async function close() {
    for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
  }
  try {
    const editor = { ...(await launch(options, cleanups)), close };
    openEditors.add(editor);
    cleanups.push(() => openEditors.delete(editor));
    return editor;
  } catch (error) {
    await close();
    throw error;
  }
}

async function launch(options: EditorOptions, cleanups: (() => unknown)[]) {
  const scratch = createScratch(options.settings);
  cleanups.push(scratch.remove);
  const { roots, query } = layOutWorkspace(scratch, options);
  const root = roots[0] ?? scratch.home;
  const env = { ...scratch.env, ...options.env };
  const server = await startCodeServer({
    profile: scratch.profile,
    extensions: [...(options.withOurs === false ? [] : [VSIX]), ...(options.extraExtensions ?? [])],
    args: ['--auth=none', ...(options.trusted === false ? [] : ['--disable-workspace-trust'])],
    env,
  });
  cleanups.push(server.stop);
  const { page, close } = await openPage(options.viewport);
  cleanups.push(close);

  const ui = workbench(page);
  const loaded = () =>
    page.locator('.part.statusbar .statusbar-item').first().waitFor({ timeout: START_TIMEOUT });
  await page.goto(`${server.url}?${new URLSearchParams(query)}`);
  await loaded();

  return {
    ...ui,
    page,
    /** The first workspace folder, which `read` and `write` are relative to. */
    root,
    roots,
    home: scratch.home,
    /** The editor's environment, for running the command line beside it. */
    env,
    read: (file: string) => fs.readFileSync(path.resolve(root, file), 'utf8'),
    write: (files: Files) => writeFiles(root, files),

    /** Waits for our status bar item, the sign that the extension is active. */
    activated: () => ui.statusBar().waitFor({ timeout: START_TIMEOUT }),

    /** Runs a command in a new integrated terminal. The output goes through a file, where no line is wrapped. */
    async terminal(command: string) {
      const output = path.join(fs.mkdtempSync(path.join(scratch.base, 'terminal-')), 'output');
      const screen = page.locator('.terminal-wrapper.active .xterm-rows');
      const before = await page.locator('.terminal-wrapper.active').elementHandles();
      await ui.palette('Terminal: Create New Terminal');
      for (const terminal of before) await terminal.waitForElementState('hidden');
      await screen.getByText('$').first().waitFor();
      await page.keyboard.insertText(
        `(${command}) >'${output}' 2>&1; s=$?; cat '${output}'; echo; echo "[exit $s]"`,
      );
      await page.keyboard.press('Enter');
      const lastLine = await screen.locator('> div', { hasText: /^\[exit\s\d+\]/ }).innerText();
      return { status: Number(/\d+/.exec(lastLine)), output: fs.readFileSync(output, 'utf8') };
    },

    async reload() {
      await page.reload();
      await loaded();
    },

    /** Saves test-results/<name>.png and returns its path. */
    async screenshot(name: string) {
      const file = path.join(ROOT, 'test-results', `${name}.png`);
      await page.screenshot({ path: file, animations: 'disabled' });
      return file;
    },
  };
}

function layOutWorkspace(scratch: Scratch, { files, folders, folder, git }: EditorOptions) {
  if (folders) {
    const roots = Object.entries(folders).map(([name, content]) => scratch.addFolder(name, content, { git }));
    const workspace = path.join(scratch.base, 'test.code-workspace');
    fs.writeFileSync(workspace, JSON.stringify({ folders: roots.map((root) => ({ path: root })) }));
    return { roots, query: [['workspace', workspace]] };
  }
  const root = folder ?? (files && scratch.addFolder('my project', files, { git }));
  return root ? { roots: [root], query: [['folder', root]] } : { roots: [], query: [['ew', 'true']] };
}
