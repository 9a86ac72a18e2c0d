import type { Redirect, Shell } from './shell';
import { UNKNOWN } from './words';

// Most commands are words, quotes, pipes and `&&`. Reading those here spares a hook the load of the full parser.

interface PlainCommand {
  argv: string[];
  redirects: Redirect[];
}

const MAX_LENGTH = 2000;
const WORD = String.raw`(?:[\w@%+=:,./*?~^\uE000\uE001-]|'[^']*'|"(?:[^"$\`\\]|\\[^"$\`\\\n])*")+`;
const TOKEN = new RegExp(
  String.raw` *(?:(&&|\|\||[|;])|2>&1(?=[ |;&]|$)|([12]?>>? *)?(${WORD})(?=[ |;]|&&|$))`,
  'y',
);
const NOT_A_PROGRAM =
  /=|^(?:if|then|elif|else|fi|for|while|until|do|done|case|esac|in|select|function|time|coproc|export|declare|local|readonly|typeset)$/;

/** The pipelines of a command without expansions or compound syntax; undefined for any other. */
export function readPlain(text: string): PlainCommand[][] | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  let command: PlainCommand = { argv: [], redirects: [] };
  const pipelines = [[command]];
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < text.length;) {
    const token = TOKEN.exec(text);
    if (!token) return undefined;
    const [, operator, redirect, word] = token;
    if (operator !== undefined) {
      if (command.argv.length === 0) return undefined;
      command = { argv: [], redirects: [] };
      if (operator === '|') pipelines.at(-1)?.push(command);
      else pipelines.push([command]);
    } else if (word !== undefined) {
      const value = word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2');
      if (redirect !== undefined) command.redirects.push({ access: 'write', path: value });
      else if (command.argv.length === 0 && NOT_A_PROGRAM.test(word)) return undefined;
      else command.argv.push(value);
    }
  }
  return command.argv.length > 0 ? pipelines : undefined;
}

/** Resolves to undefined, having judged nothing, where the command needs the full parser. */
export async function runPlain(shell: Shell, text: string, input?: string): Promise<string | undefined> {
  const pipelines = readPlain(text.trim());
  if (!pipelines) return undefined;
  let output: string | undefined;
  for (const pipeline of pipelines) {
    output = input;
    for (const [at, { argv, redirects }] of pipeline.entries()) {
      const stage = pipeline.length > 1 ? shell.pipedInto(pipeline[at + 1]?.argv[0]) : shell;
      output = await stage.run(argv, output, redirects);
    }
  }
  return pipelines.length === 1 ? output : UNKNOWN;
}
