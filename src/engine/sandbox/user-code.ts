// A user's file of JavaScript, made ready for the sandbox.
import stateCheck from './state-check.js?raw';

/** The start of a driver: it defines `$state`, which finds out whether a function keeps state. */
export const STATE_CHECK = `const $state = ${stateCheck}\n`;

/**
 * Code that defines `$load`. Each call of it runs the user's code afresh, and gives the function named `main`, the
 * words of the code, and a way to `read` those that are its variables. The lines stay where they are.
 */
export function loaderOf(text: string, main: string): string {
  const code = text.replace(/^export +(default +)?(?=function|const|let)/gm, '');
  const words = JSON.stringify([...new Set(code.match(/[\p{ID_Start}_$][\p{ID_Continue}$]*/gu))].join(' '));
  return `function $load() { ${code}
; return { main: typeof ${main} === 'undefined' ? undefined : ${main}, words: ${words}, read: ($word) => eval($word) }; }`;
}
