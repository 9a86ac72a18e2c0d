import { offersAMatch } from '../scope/paths';
import { topicScope } from '../scope/topics';
import type { ResolveScope, Scope, ScopeQuery } from '../scope/types';
import { castShares } from '../specialists/cast';
import { divideByMethod, reasonFor, roams, seated, spread } from '../strategies/seats';
import { plural } from '../text/plural';
import { GATE_LABELS, GATES } from '../words';
import { classForWorkers, isBeyondFiles, reasonToKeep } from './divide';
import { roughly } from './estimate';
import { ancestorsOf, blockersOf } from './order';
import { type PacketList, promptTokens } from './packets';
import { numbered } from './piece-names';
import type { Assignment } from './prompt';
import { quoted } from './quoting';
import { pinnedFor, staffFor, type StaffingFacts } from './staffing';
import type { Outline, Step, Task } from './types';
import { type Share, shareOut } from './write-scopes';

export interface PlanFacts extends StaffingFacts {
  resolveScope: ResolveScope;
  baseCommit: string | null;
}

const DOCUMENTS = /\b(?:document|(?:js|ts|java|k|go|rust)doc|docstrings?|doc comments?|readme|logging)\b/i;
const TEST_HOMES = ['tests/', 'test/', 'spec/'];
/** A long request may take this share of a packet. A short one is planned whatever the limit. */
const MOST_FOR_WORDS = 0.8;
const SHORT_PROMPT_TOKENS = 2000;

export const VETO_REASONS: Record<NonNullable<Outline['veto']>, string> = {
  credential: 'The request holds a credential, so all of it stays in the main session.',
  packet: "This is a worker's packet, which never fans out again: do it yourself.",
  user: 'The user ruled out workers.',
};

/** Plans one step after `earlier` ones, and adds its packets to the list. */
export async function planStep(
  task: Task,
  earlier: readonly Step[],
  packets: PacketList,
  facts: PlanFacts,
): Promise<Step> {
  const { outline, selection, dropped = [] } = facts.inputs;
  const { limits } = facts.settings;
  const ancestors = ancestorsOf(task, earlier);
  const gates = GATES.filter((gate) => task.hits.some((hit) => hit.gate === gate));
  const isForecast = blockersOf(task, earlier, outline).length > 0;
  const step = (owner: Step['owner'], reason: string): Step => ({
    id: task.id,
    text: task.text,
    owner,
    gates,
    gate_hits: task.hits,
    after: task.after,
    task_class: owner === 'main' ? task.taskClass : classForWorkers(task),
    state: (owner === 'main' ? ancestors.some(({ state }) => state !== 'done') : isForecast)
      ? 'waiting'
      : 'ready',
    reason,
    ...(task.guidance && { guidance: task.guidance }),
  });

  if (gates.length > 0) return step('main', `Gated: ${gates.map((gate) => GATE_LABELS[gate]).join(', ')}.`);
  if (outline.veto) return step('main', VETO_REASONS[outline.veto]);
  if (task.synthesis) return step('main', 'The main session writes the synthesis.');
  const pinned = pinnedFor(facts) !== null;
  const keptFor = selection ? undefined : reasonToKeep(task, { outline, pinned });
  if (keptFor) return step('main', keptFor);

  const { text, items, statedUnits, units, output } = task;
  const { constraints } = outline;
  const scope =
    (isBeyondFiles(task) || roams(task)) && !selection
      ? topicScope([])
      : await facts.resolveScope({
          text,
          constraints,
          items,
          statedUnits,
          units,
          selection,
          output,
          action: actionOf(task),
        });
  const delegated = { ...task, taskClass: classForWorkers(task) };
  const before = packets.all.filter((packet) => ancestors.some(({ id }) => id === packet.step));
  const assignment: Assignment = {
    task: delegated,
    constraints,
    diffCommand: scope.diffCommand,
    diffReachesInner: scope.diffReachesInner,
    baseCommit: facts.baseCommit,
    seconds: limits.packet_seconds,
    upstream: before.filter(({ role }) => role !== 'validator').map(({ id }) => id),
  };
  const team = staffFor(delegated, facts);
  const overhead = promptTokens(assignment);
  if (overhead > Math.max(team.workers.packetTokens * MOST_FOR_WORDS, SHORT_PROMPT_TOKENS)) {
    return step('main', 'Its words alone fill a packet. Put the long part in a file, and name the file.');
  }
  const room = Math.max(1, Math.floor(team.workers.packetTokens) - overhead);
  const { pieces, reason } = divideByMethod(task, scope, {
    outline,
    limits,
    room,
    pinned,
  });
  const testHome =
    pieces.length > 0 && task.taskClass === 'test-gen' ? await findTestHome(facts.resolveScope) : undefined;
  const all = numbered(
    seated(task, castShares(task, shareOut(task, scope, pieces, { room, testHome })), outline),
  );
  const shares = all.filter(
    ({ name }) => !dropped.some((drop) => drop.step === task.id && drop.unit === name),
  );
  const found = findings(task, scope, shares, room);

  if (scope.kind === 'missing' && isForecast && task.wide) {
    return { ...step('workers', 'Its files are not here yet.'), ...found };
  }
  if (shares.length === 0 && scope.noDiff?.isEmpty) {
    // An earlier step may yet make the changes.
    if (isForecast) return { ...step('main', 'Its changes are not made yet.'), ...found };
    return { ...step('main', reason), ...found, nothing_to_do: true };
  }
  if (shares.length === 0) {
    return { ...step('main', all.length > 0 ? 'All its packets were dropped.' : reason), ...found };
  }
  // A step's validators wait for all its packets, so they stand for the whole step.
  const after = before.filter(({ role }) => role === 'validator').map(({ id }) => id);
  const staffed = spread(delegated, shares, team, facts);
  packets.addStep(assignment, staffed.shares, team, after);
  return {
    ...step('workers', reasonFor(task, shares.length) ?? reason),
    ...(task.method && task.method.strategy !== 'merge' && { strategy: task.method.strategy }),
    ...found,
    warnings: [...(found.warnings ?? []), ...staffed.warnings],
  };
}

/** What no worker gets matters only where workers get files, or where it is why they get none. */
function findings(
  { reach, wide }: Task,
  scope: Scope,
  shares: readonly Share[],
  room: number,
): Pick<Step, 'left_out' | 'warnings'> {
  const { kind, leftOut, warnings, caveats = [] } = scope;
  if (shares.some(({ files }) => files.length > 0))
    return { left_out: leftOut, warnings: [...warnings, ...caveats, ...oversized(shares, room)] };
  // The words of a question or a small edit are no scope, so only a likely slip in them is worth a word.
  if (shares.length === 0 && reach === 'spot' && !wide) return { warnings: warnings.filter(offersAMatch) };
  return kind === 'missing' ? { left_out: leftOut, warnings } : { warnings };
}

const actionOf = ({ writes, text }: Task): ScopeQuery['action'] =>
  !writes ? 'reads' : DOCUMENTS.test(text) ? 'documents' : 'changes';

async function findTestHome(resolveScope: ResolveScope): Promise<string | undefined> {
  const { units } = await resolveScope({
    text: '',
    constraints: [],
    items: [],
    statedUnits: null,
    units: TEST_HOMES,
  });
  return units.find(({ folder }) => TEST_HOMES.includes(`${folder ?? ''}/`))?.folder ?? undefined;
}

function oversized(shares: readonly Share[], room: number): string[] {
  const files = shares.filter(({ weight }) => weight > room).flatMap((share) => share.files);
  const [largest] = files.toSorted((a, b) => b.tokens - a.tokens);
  if (!largest) return [];
  const others = files.length > 1 ? `, like ${plural(files.length - 1, 'other file')}` : '';
  return [
    `${quoted(largest.path)} (${roughly(largest.tokens)} tokens) is too large for one packet${others}. It has a packet of its own, to be read in parts.`,
  ];
}
