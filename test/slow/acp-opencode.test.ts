import fs from 'node:fs';
import { expect, it } from 'vitest';
import { opencode } from '../support/acp/agents';
import { keepIfFailed, ledgerOf, planFor, playing } from '../support/acp/fanout';
import { setUp, testAgent } from '../support/acp/run-agent';

testAgent(opencode);

const SETTINGS = '.config/opencode/opencode.json';

/** With such a name, a model gets `apply_patch` in place of `write` and `edit`. */
const PATCHING_MODEL = 'gpt-scripted';

function adding(...files: string[]) {
  const parts = files.flatMap((file) => [`*** Add File: ${file}`, '+export {};']);
  return {
    name: 'apply_patch',
    input: { patchText: ['*** Begin Patch', ...parts, '*** End Patch'].join('\n') },
  };
}

it("judges patches and a command's folder, and starts none of the user's formatters or ports", async () => {
  const touch = (workdir: string) => ({ name: 'bash', input: { command: 'touch touched.ts', workdir } });
  const model = playing(() => [
    adding('services/billing/one.ts'),
    adding('services/billing/two.ts', 'services/billing/three.ts'),
    adding('services/billing/four.ts', 'services/identity/outside.ts'),
    touch('services/billing'),
    touch('services/identity'),
  ]);
  const { box, inHome, run } = await setUp(
    { ...opencode, model: [`scripted/${PATCHING_MODEL}`, PATCHING_MODEL] },
    model.answer,
  );
  const settings = JSON.parse(box.read(inHome(SETTINGS)));
  const { scripted } = settings.provider;
  scripted.models[PATCHING_MODEL] = {};
  // The scripted model holds this port, as the user's own opencode would.
  settings.server = { port: Number(new URL(scripted.options.baseURL).port) };
  const tool = { command: ['touch', inHome('ran-unasked')], extensions: ['.ts'] };
  Object.assign(settings, { formatter: { mine: tool }, lsp: { mine: tool } });
  box.write({ [SETTINGS]: JSON.stringify(settings) }, box.home);

  const plan = planFor(box);
  const { stderr } = await run('run', plan, '--yes').ended;
  keepIfFailed('acp-opencode-patches', stderr, model.requests, ledgerOf(box, plan));
  expect
    .soft(box.run(['run', plan, '--diff']).stdout.match(/(?<=^diff --git a\/)\S+/gm), stderr)
    .toEqual(['one', 'three', 'touched', 'two'].map((name) => `services/billing/${name}.ts`));
  expect.soft(ledgerOf(box, plan).filter(({ event }) => event === 'denial')).toHaveLength(2);
  expect.soft(fs.existsSync(inHome('ran-unasked'))).toBe(false);
});
