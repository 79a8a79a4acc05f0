// What went wrong in a user's code, in words, with its line where that is certain.
import { InputError } from '../../lib/errors';
import type { SandboxJob } from './job';

export const MEMORY_LIMIT_MB = 64;
/** The name of the user's code in a stack trace. */
export const USER_CODE = 'user-code';

const FRAME = new RegExp(`\\b${USER_CODE}:(\\d+)`, 'g');
const FROM_DESTRUCTURING = /cannot convert to object|Symbol\.iterator|not iterable/;

interface Finding {
  readonly problem: string;
  readonly line?: number;
}

/**
 * QuickJS keeps no position for a jump, an allocation or a destructuring pattern. A fault in one gets the line of some
 * earlier expression, so it is given none.
 */
function diagnose(code: string, thrown: unknown): Finding {
  const { name, message, stack } = Object(thrown) as Partial<Record<string, unknown>>;
  const lines = [...String(stack).matchAll(FRAME)].map(([, line]) => Number(line));
  // The innermost calls may be helpers, and the outermost lead to the recursion.
  if (message === 'stack overflow')
    return {
      problem: 'it calls itself too deeply. Does the recursion end?',
      line: lines.slice(1).at(lines.length >> 1),
    };
  if (!thrown || message === 'out of memory')
    return { problem: `it ran out of memory; the limit is ${MEMORY_LIMIT_MB} MB` };
  if (typeof message !== 'string') return { problem: `it threw ${JSON.stringify(thrown)}` };
  const problem = name === 'Error' ? message : `${String(name)}: ${message}`;
  if (lines[0] === code.split('\n').length)
    return { problem: name === 'SyntaxError' ? 'SyntaxError: its brackets or quotes do not match' : problem };
  return name === 'TypeError' && FROM_DESTRUCTURING.test(message) ? { problem } : { problem, line: lines[0] };
}

/** `overspent` says which budget has run out, if one has. */
export function failure({ name, key, code }: SandboxJob, thrown: unknown, overspent: string | undefined): InputError {
  const { problem, line }: Finding = overspent ? { problem: overspent } : diagnose(code, thrown);
  return new InputError(
    `${name}${line ? `, line ${line}` : ''}: ${problem.slice(0, 400).replace(/[^.?]$/, '$&.')}`,
    key,
  );
}
