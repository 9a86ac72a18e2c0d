// Prints the activation times, in milliseconds, that VS Code's own Running Extensions page gives for the .vsix and
// for an extension that does nothing on the same event. Each has an editor of its own, because that figure includes
// the loading of every extension that starts at the same moment.
import path from 'node:path';
import { type Editor, openEditor } from '../../test/support/editor/open-editor';
import { packageFolder } from '../../test/support/editor/package-folder';

const WINDOWS = 7;
const files = { '.agentfanout/config.yaml': 'limits: { workers: 8 }' };

async function timesOf(name: string, editor: Editor) {
  try {
    const times: number[] = [];
    while (times.length < WINDOWS) {
      if (times.length > 0) await editor.reload();
      await editor.page.locator('.statusbar-item', { hasText: /Fanout:|Floor/ }).waitFor();
      await editor.palette('Developer: Show Running Extensions');
      const row = editor.page.locator('.runtime-extensions-editor .extension', { hasText: name });
      times.push(Number(/\d+/.exec(await row.locator('.activation-time', { hasText: 'ms' }).innerText())));
    }
    return times;
  } finally {
    await editor.close();
  }
}

async function main() {
  const extraExtensions = [await packageFolder(path.join(__dirname, 'empty-extension'))];
  const ours = await timesOf('AgentFanout', await openEditor({ files }));
  const empty = await timesOf('Empty Floor', await openEditor({ files, extraExtensions, withOurs: false }));
  console.log(JSON.stringify({ ours, empty }));
}

void main();
