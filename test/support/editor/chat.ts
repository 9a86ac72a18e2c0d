// VS Code chat on the scripted model, signed out.
import path from 'node:path';
import type { Toolset } from '../hosts/cast';
import { openEditor } from './open-editor';
import { packageFolder } from './package-folder';
import { writeFiles } from './scratch';

const MODEL_EXTENSION = path.join(__dirname, 'scripted-model');
const ANSWER_TIMEOUT = 200_000;

export const CHAT_TOOLS: Toolset = {
  skill: (name, root) => CHAT_TOOLS.read(path.join(root, '.agents/skills', name, 'SKILL.md')),
  shell: (command) => ({
    name: 'run_in_terminal',
    input: { command, explanation: 'A step', goal: 'A step', mode: 'sync' },
  }),
  read: (filePath) => ({ name: 'read_file', input: { filePath, startLine: 1, endLine: 500 } }),
  write: (filePath, content) => ({ name: 'create_file', input: { filePath, content } }),
  spawn: ({ name, type, prompt }) => ({
    name: 'runSubagent',
    input: { description: name, agentName: type, prompt },
  }),
};

export type ChatEditor = Awaited<ReturnType<typeof openChatEditor>>;

export async function openChatEditor(options: Parameters<typeof openEditor>[0] = {}) {
  const editor = await openEditor({ ...options, extraExtensions: [await packageFolder(MODEL_EXTENSION)] });
  const { page, home } = editor;
  // With a model of the user's own on this list, chat asks for no sign-in.
  writeFiles(home, {
    '../code/data/User/chatLanguageModels.json': '[{ "name": "Scripted", "vendor": "scripted" }]',
    '.gitconfig': '[user]\nname = test\nemail = test@example.invalid\n',
  });
  const input = page.locator('.interactive-input-part');
  const reply = page.locator('.interactive-response.chat-most-recent-response');
  const completeReply = reply.and(page.locator(':not(.chat-response-loading)'));

  /** Chat shows a message as Markdown, so only its start is waited for. */
  async function send(message: string) {
    await input.locator('.monaco-editor').first().click();
    await page.keyboard.insertText(message);
    await page.keyboard.press('Enter');
    await page
      .locator('.interactive-request', { hasText: message.slice(0, 15) })
      .last()
      .waitFor();
  }

  /** Resolves to the latest reply once it is complete. */
  async function answered() {
    await completeReply.waitFor({ timeout: ANSWER_TIMEOUT });
    return (await reply.innerText()).replaceAll(/\s+/g, ' ');
  }

  return {
    ...editor,
    reply,
    send,
    answered,
    stop: () => input.locator('.action-label[aria-label^="Cancel"]').first().click(),
    /** Says yes to each question that chat asks about a tool, until the reply is complete. */
    async allowAll() {
      const allow = page
        .locator('.interactive-session .monaco-button:visible', { hasText: /^\s*Allow/ })
        .first();
      for (;;) {
        await allow.or(completeReply).first().waitFor({ timeout: ANSWER_TIMEOUT });
        if (await completeReply.isVisible()) return;
        // Another worker's question may take its place at any moment.
        await allow.click({ timeout: 2000 }).catch(() => undefined);
      }
    },
    useModel: (url: string) => writeFiles(home, { 'model-url': url }),

    /** Loads the window, on another folder if one is given, and waits until chat is ready. */
    async openChat(folder = editor.root) {
      await page.goto(new URL(`/?${new URLSearchParams({ folder })}`, page.url()).href);
      await editor.activated();
      // This also switches the built-in chat extension on.
      await editor.palette('Chat: Manage Language Models');
      await page.locator('.monaco-table').getByText('Scripted').first().waitFor();
      await page.keyboard.press('Escape');
      await editor.palette('Chat: Open Chat');
      await input.getByText('Scripted').waitFor();
      await page.locator('.statusbar-item', { hasText: 'Chat is ready' }).waitFor();
    },
  };
}
