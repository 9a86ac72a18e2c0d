import { existsSync } from 'node:fs';
import path from 'node:path';
import type { HostProfile } from '../core/settings';
import type { Specialist } from '../core/specialists/types';
import { holdsRepository } from './repository';

export type Environment = Readonly<Record<string, string | undefined>>;

export interface Host extends HostProfile {
  /** The specialist's own agent type, where this host has it. */
  installedAgent?: (specialist: Specialist, context: Context) => Promise<string | undefined>;
}

/** Where a call comes from. Each front (command line, editor, hook) makes one, and all below reads only this. */
export interface Context {
  /** The workspace's folder. */
  root: string;
  env: Environment;
  /** `none` cannot launch workers; null is a caller that we do not know, such as a plain terminal. */
  host: Host | 'none' | null;
  /** The skill's folder, with SKILL.md and the built script. */
  skillRoot: string;
}

/** The nearest folder upward with `.agentfanout` or `.git`, else `folder` itself. */
export function findWorkspaceRoot(folder: string): string {
  const start = path.resolve(folder);
  for (let current = start; ; current = path.dirname(current)) {
    if (existsSync(path.join(current, '.agentfanout'))) return current;
    if (current === start ? existsSync(path.join(start, '.git')) : holdsRepository(current)) return current;
    if (path.dirname(current) === current) return start;
  }
}

export function homeFolder(env: Environment): string | undefined {
  return (process.platform === 'win32' ? env.USERPROFILE : undefined) ?? env.HOME;
}
