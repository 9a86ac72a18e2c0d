// What each command of the palette answers in the windows where it has least to work with.
import { setTimeout as pause } from 'node:timers/promises';
import { expect } from 'vitest';
import { COMMANDS } from '../../src/editor/commands';
import type { Editor } from '../support/editor/open-editor';
import { textOf } from './support';

const WINDOWS = ['no folder', 'restricted', 'multi-root'] as const;
/** VS Code shows no toast for a fourth notification within 800 ms. */
const PACE_MS = 280;

const open = (purpose: string) => `No folder is open. Open one to ${purpose}.`;
const trust = (purpose: string) => `This window is in Restricted Mode. Trust the workspace to ${purpose}.`;
const inFolder = (purpose: string) => [
  open(purpose),
  trust(purpose),
  `Choose the folder in which to ${purpose}`,
];
const notReady = (name: string) => [
  open('set its mode'),
  `${name} is not ready, so a fanout would be blocked`,
];
const NO_CHANGES = 'has no changes to review';
const STILL_AUTO = [open('set its mode'), 'The mode is already Auto.', 'The mode in web is already Auto.'];

/**
 * An answer for each window; the last one stands for the rest. The commands run in this order. The restricted window
 * has a plan that has not run. In the multi-root one, a file of `web` is active and only `api` has a plan.
 */
const ANSWERS: Record<string, string[]> = {
  'Plan Fanout': [open('plan a fanout'), 'Plan Fanout: my project', 'Plan Fanout: web'],
  'Plan from Recipe': [open('plan from a recipe'), 'Choose a recipe'],
  'Show Digest': [open('read a plan’s digest'), 'has no digest: no worker has started'],
  Status: ['Tab: AgentFanout Status'],
  'Show Plans': ['Tab: Fanout Plan'],
  'Run Plan': [open('run a plan'), trust('run a plan'), 'the editor has none. Sign in to chat'],
  'Cancel Run': ['No plan is running in this window'],
  'Review Changes': [open('review a plan’s changes'), NO_CHANGES],
  'Apply Changes': [open('apply a plan’s changes'), trust('apply a plan’s changes'), NO_CHANGES],
  'Discard Changes': [open('discard a plan’s changes'), NO_CHANGES],
  'Set Up Provider': ['Choose where workers can run'],
  'List Findings in Problems': [open('list a plan’s findings'), 'has no verified finding yet'],
  'Clear Findings from Problems': ['No plan’s findings are listed', 'Cleared the findings'],
  'Revoke Grant': [open('revoke a grant'), 'has no grant in force'],
  'Archive Plan': [open('archive a plan'), 'is not finished'],
  'Delete Plan': [open('delete a plan'), 'cannot be brought back'],
  'Sanitize Selection': ['No text is selected'],
  'Copy Sanitized Selection': ['No text is selected'],
  'Build Team': inFolder('build a team'),
  'Install Skill': inFolder('install the skill'),
  'Install Guard': inFolder('install the guard'),
  'Uninstall Skill': inFolder('remove the skill'),
  Doctor: inFolder('run the doctor'),
  Help: ['AgentFanout commands'],
  'Choose Mode': [open('set its mode'), 'AgentFanout mode: Auto', 'AgentFanout mode in web: Local'],
  MiniMax: notReady('MiniMax'),
  Local: notReady('Local'),
  Codex: notReady('Codex'),
  Claude: notReady('Claude'),
  HIGH: [open('set its mode'), 'is now Claude, high effort'],
  Auto: [open('set its mode'), 'Fanout: Auto', 'The mode in web is now Auto.'],
  Clear: STILL_AUTO,
  Reset: STILL_AUTO,
};

export async function expectEveryCommandAnswers(editor: Editor, window: (typeof WINDOWS)[number]) {
  const inPalette = Object.values(COMMANDS).flatMap(({ title, summary }) => (summary ? title : []));
  expect(Object.keys(ANSWERS).sort()).toEqual(inPalette.sort());

  for (const [title, answers] of Object.entries(ANSWERS)) {
    await editor.palette(`AgentFanout: ${title}`);
    await expect
      .poll(() => shownIn(editor), { message: title, interval: 30 })
      .toContain(answers[WINDOWS.indexOf(window)] ?? answers.at(-1));
    // Counted from the answer: a late one would otherwise crowd the next three.
    await Promise.all([editor.dismiss(), pause(PACE_MS)]);
  }
}

async function shownIn({ page, notifications, dialog, quickPick, inputBox, statusBar }: Editor) {
  const isAsking = await quickPick.widget.isVisible();
  const parts = await Promise.all([
    textOf(notifications.or(dialog).or(statusBar())),
    textOf(page.locator('.tab.active')).then((title) => `Tab: ${title}`),
    isAsking ? textOf(quickPick.widget) : '',
    isAsking ? inputBox.input.getAttribute('placeholder') : '',
  ]);
  return parts.join('\n');
}
