import type { Atlas } from './atlas';
import { withoutBystanders } from './bystanders';
import { withoutBulkData } from './data-files';
import { filesHolding, nearestIdentifier } from './identifiers';
import { type Intent, pickedBy, readIntent } from './intent';
import { isTest } from './kinds';
import { relativePath } from './paths';
import { hasLost, labelOf, passesFilters, picksFiles, type Selection } from './selection';
import { hasTopics, isInquiry, topicScope } from './topics';
import { inNaturalOrder, isIn, nameOf, stemOf } from './tree';
import type { Scope, ScopeQuery, Unit } from './types';
import { filesOf, type Group, groupsOf, ignoredIn, isEmpty, keeping, toUnits } from './units';
import { versionFiles } from './versions';
import { absentUnits, emptyFilters, lostIn, miscount, MOST_WARNINGS, noChanges, unusable } from './warnings';
import { weigh } from './weigh';
import { withNamedFolders, type Workspace } from './workspace';

const missing = (warnings: string[]): Scope => ({ ...topicScope([], warnings), kind: 'missing' });

/** The files that a step's words mean, in units. */
export async function resolveScope(atlas: Atlas, query: ScopeQuery): Promise<Scope> {
  const { tree, files } = atlas.workspace;
  const picked = (query.selection ?? []).map((path) => relativePath(files.root, path));
  const bounds = picked.flatMap((path) => tree.find(path) ?? []);
  const intent = await readIntent(atlas, query, bounds);
  const { selection } = intent;
  selection.lostPaths.push(...picked.filter((path) => tree.find(path) === undefined));
  const warnings = await lostIn(atlas.workspace, [selection, ...intent.excluded]);

  if (query.units && !picksFiles(selection))
    return intent.topics.length > 0 || !hasLost(selection)
      ? topicScope(intent.topics, warnings)
      : missing(warnings);
  if (!query.units && picked.length === 0 && hasTopics(atlas, query, intent)) return topicScope(query.items);
  const isPlaced = selection.places.length + selection.extras.length + bounds.length > 0;
  if ((hasLost(selection) && !isPlaced) || (picked.length > 0 && bounds.length === 0))
    return missing(warnings);

  const isNarrowed = intent.changes !== undefined || bounds.length > 0 || intent.identifiers.length > 0;
  const isNamed = picksFiles(selection) || intent.isWhole || isNarrowed;
  if (!isNamed && (isInquiry(query.text) || tree.paths.length === 0)) return topicScope([], warnings);
  const scope = await fileScope(atlas.workspace, query, intent, bounds);
  scope.warnings.unshift(...warnings);
  const [unplaced] = selection.unplaced;
  const isUnbounded = !isPlaced && !isNarrowed && labelOf(selection) === '' && scope.kind !== 'missing';
  if (unplaced && isUnbounded)
    scope.caveats?.push(`No file or folder is named for "${unplaced}", so all are in scope.`);
  if (isNamed) return scope;
  return { ...scope, kind: scope.kind === 'missing' ? 'topics' : 'implied' };
}

/** Starts from the places, and narrows them by exclusions, changes, identifiers and what no worker gets. */
async function fileScope(
  workspace: Workspace,
  query: ScopeQuery,
  intent: Intent,
  bounds: string[],
): Promise<Scope> {
  const { selection, identifiers } = intent;
  let groups =
    bounds.length > 0
      ? boundedGroups(workspace, selection, bounds, query)
      : namedGroups(workspace, selection);
  const warnings = emptyFilters(workspace, selection, isEmpty(groups));
  const counted = groups.filter(({ paths }) => paths.length > 0).length;
  if (!isEmpty(groups)) {
    groups = withoutExcluded(workspace, intent, groups);
    if (isEmpty(groups)) warnings.push('The exclusions leave no files.');
  }

  const changes = intent.changes && (await workspace.files.changes(intent.changes));
  if (changes && 'problem' in changes) {
    const noDiff = { isEmpty: false, reason: 'The changes that it names cannot be listed.' };
    return { ...missing([...warnings, changes.problem]), noDiff };
  }
  if (intent.changes && changes?.paths.length === 0)
    return { ...missing(warnings), noDiff: { isEmpty: true, reason: noChanges(intent.changes) } };
  if (changes) {
    const changed = new Set(changes.paths);
    groups = keeping(groups, (path) => changed.has(path));
    if (isEmpty(groups)) warnings.push('None of the changed files is here and in scope.');
  }
  const reading = withNamedFolders(workspace, selection.places);
  if (identifiers.length > 0) groups = await holdingIdentifiers(reading, intent, groups, warnings);
  if (isEmpty(groups)) return missing(warnings.length > 0 ? warnings : ['There are no files here.']);

  const caveats: string[] = [];
  const isByKind = labelOf(selection) !== '' || bounds.length > 0 || query.units !== undefined;
  const manifests = isByKind ? undefined : versionFiles(query.text, groups);
  if (manifests)
    caveats.push('Only the files that set versions are in scope. Ask to "fix the code" too for the rest.');
  groups = manifests ?? groups;

  const all = await weigh(reading, filesOf(groups));
  // Someone who asks for changes or for an identifier has picked each file.
  const isPicked = changes !== undefined || identifiers.length > 0;
  const weighed = isPicked ? all : withoutBulkData(all, selection, query, caveats);
  warnings.push(...unusable(weighed), ...(changes ? [] : absentUnits(groups, weighed)));
  const { leftOut } = weighed;
  const ignored = isPicked ? [] : await ignoredIn(workspace, groups);
  const covered = ignored.filter((entry) => passesFilters(selection, entry)).length;
  if (covered > 0) leftOut.ignored = (leftOut.ignored ?? 0) + covered;

  const whole = toUnits(groups, weighed.files);
  const said = [query.text, ...query.constraints].join(' ');
  const isChosen = isPicked || manifests !== undefined || bounds.length > 0 || query.units !== undefined;
  const lean = isChosen
    ? whole
    : withoutBystanders(whole, { said, action: query.action, isNamed: picksFiles(selection) }, caveats);
  const units = lean.flatMap((unit) => (selection.isPerFile ? fileByFile(unit) : unit));
  // A file or two in each of many units is shared out by size.
  const isScattered = manifests !== undefined || (identifiers.length > 0 && !query.units);
  const isEachAsked = units.length > 1 && /\b(?:each|separately)\b/i.test(query.text);
  return {
    kind: units.length > 0 ? 'named' : 'missing',
    units: [...units, ...topicScope(intent.topics).units],
    perUnit: (selection.isPerUnit && !isScattered) || selection.isPerFile || isEachAsked,
    leftOut,
    diffCommand: changes?.command ?? null,
    ...(changes?.reachesInner && { diffReachesInner: true }),
    ...(manifests && { narrowedTo: 'manifests' }),
    ...(identifiers.length > 0 && { narrowedTo: 'holders' }),
    warnings: [...warnings, ...miscount(selection, units, counted)],
    caveats,
  };
}

const fileByFile = ({ files }: Unit): Unit[] =>
  inNaturalOrder(files, ({ path }) => path).map((file) => ({ name: file.path, folder: null, files: [file] }));

function boundedGroups(
  workspace: Workspace,
  selection: Selection,
  bounds: string[],
  { units }: ScopeQuery,
): Group[] {
  const inside = keeping(groupsOf(workspace, selection, bounds), (path) =>
    bounds.some((bound) => isIn(path, bound)),
  );
  // The user picked these files, so words that point elsewhere only describe the task.
  return isEmpty(inside) && !units
    ? groupsOf(workspace, { ...selection, places: [], extras: [], filters: [] }, bounds)
    : inside;
}

function namedGroups(workspace: Workspace, selection: Selection): Group[] {
  const groups = groupsOf(workspace, selection);
  if (selection.filters.length === 0 || !isEmpty(groups)) return groups;
  // A folder's tests often lie apart from it, under its name.
  const tests = new Set(
    workspace.tree.paths.filter((path) => isTest(path) && passesFilters(selection, path)),
  );
  return groups.map(({ name }) => {
    const word = (workspace.tree.isFile(name) ? stemOf(name) : nameOf(name)).toLowerCase();
    return {
      name,
      folder: null,
      paths: [...tests].filter((path) => path.toLowerCase().includes(word) && tests.delete(path)),
    };
  });
}

function withoutExcluded(workspace: Workspace, { excluded, untouched }: Intent, groups: Group[]): Group[] {
  const without = (from: Group[], selections: Selection[]): Group[] => {
    const picked = pickedBy(workspace, selections);
    return picked.size > 0 ? keeping(from, (path) => !picked.has(path)) : from;
  };
  const included = without(groups, excluded);
  const rest = without(included, untouched);
  return isEmpty(rest) ? included : rest;
}

async function holdingIdentifiers(
  workspace: Workspace,
  { identifiers }: Intent,
  groups: Group[],
  warnings: string[],
): Promise<Group[]> {
  const searched = filesOf(groups).filter((path) => !workspace.reasonFor(path));
  const { holding, absent } = await filesHolding(
    workspace,
    identifiers.map(({ name }) => name),
    searched,
  );
  for (const name of absent.slice(0, MOST_WARNINGS)) {
    const near = await nearestIdentifier(workspace, name, searched);
    warnings.push(`No file in scope holds "${name}".${near ? ` Did you mean "${near}"?` : ''}`);
  }
  return keeping(groups, (path) => holding.has(path));
}
