// Every key of the page. The help sheet and the command palette are made from this table.
import { toggleTheme } from '../kit/theme';
import { setLecture, showOverlay, useShell } from '../shell/shell';
import { travel } from '../state/commands';
import { jumpTo, pause, play, rewind, runUntil, select, step } from '../state/player';
import { useWorkbench } from '../state/store';
import { addBookmark, toggleDock, useTools } from '../state/tools';

const LONG_STEP = 10;

export interface Shortcut {
  readonly label: string;
  /** As they are printed. Ctrl stands for ⌘ too. */
  readonly keys: readonly string[];
  /** The first works on any page, and the others need a run on the stage. */
  readonly group: 'Anywhere' | 'The run' | 'Lectures';
  readonly run: () => void;
}

function togglePlay(): void {
  (useWorkbench.getState().playing ? pause : play)();
}

function searchAgain(backward: boolean): void {
  const { condition } = useTools.getState();
  if (condition) runUntil({ condition, backward });
}

function turnPage(by: 1 | -1): void {
  (useShell.getState().turnPage ?? step)(by);
}

function escape(): void {
  if (useWorkbench.getState().selection === undefined) setLecture(false);
  else select(undefined);
}

export const SHORTCUTS: readonly Shortcut[] = [
  { group: 'Anywhere', label: 'Command palette', keys: ['Ctrl+K'], run: () => showOverlay('palette') },
  { group: 'Anywhere', label: 'Keyboard shortcuts', keys: ['?'], run: () => showOverlay('keys') },
  { group: 'Anywhere', label: 'Light or dark theme', keys: [], run: toggleTheme },
  { group: 'Anywhere', label: 'Take the tour', keys: [], run: () => showOverlay('tour') },
  { group: 'The run', label: 'Play or pause', keys: ['Space'], run: togglePlay },
  { group: 'The run', label: 'Rewind: play backward', keys: ['R'], run: rewind },
  { group: 'The run', label: 'Step forward', keys: ['→', '.'], run: () => step(1) },
  { group: 'The run', label: 'Step back', keys: ['←', ','], run: () => step(-1) },
  { group: 'The run', label: 'Ten ticks forward', keys: ['Shift+→'], run: () => step(LONG_STEP) },
  { group: 'The run', label: 'Ten ticks back', keys: ['Shift+←'], run: () => step(-LONG_STEP) },
  { group: 'The run', label: 'Go to the start', keys: ['Home'], run: () => jumpTo(0) },
  { group: 'The run', label: 'Repeat the last search', keys: ['N'], run: () => searchAgain(false) },
  { group: 'The run', label: 'Repeat it backward', keys: ['Shift+N'], run: () => searchAgain(true) },
  { group: 'The run', label: 'Bookmark this tick', keys: ['B'], run: () => addBookmark('') },
  { group: 'The run', label: 'Waveforms and plots', keys: ['W'], run: toggleDock },
  { group: 'The run', label: 'Clear the selection', keys: ['Esc'], run: escape },
  { group: 'The run', label: 'Undo', keys: ['Ctrl+Z'], run: () => void travel('undo') },
  { group: 'The run', label: 'Redo', keys: ['Ctrl+Shift+Z', 'Ctrl+Y'], run: () => void travel('redo') },
  { group: 'Lectures', label: 'Lecture mode', keys: ['L'], run: () => setLecture(!useShell.getState().isLecture) },
];

/** What a presenter's clicker sends. These keys keep their usual meaning outside a lecture. */
export const CLICKER: readonly Shortcut[] = [
  { group: 'Lectures', label: "Next tick, or a lesson's next step", keys: ['PageDown'], run: () => turnPage(1) },
  { group: 'Lectures', label: 'The one before', keys: ['PageUp'], run: () => turnPage(-1) },
  { group: 'Lectures', label: 'Play or pause, by clicker', keys: ['F5', 'Shift+F5', 'B'], run: togglePlay },
];

const PRINTED: Readonly<Partial<Record<string, string>>> = {
  ' ': 'Space',
  ArrowRight: '→',
  ArrowLeft: '←',
  Escape: 'Esc',
};

function printed({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const name = PRINTED[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  // Which signs need Shift differs among keyboards.
  const showsShift = shiftKey && !/^[^\w→←]$/.test(name);
  return `${ctrlKey || metaKey ? 'Ctrl+' : ''}${showsShift ? 'Shift+' : ''}${name}`;
}

/** Whether the focused control has a use of its own for the key. */
function isTaken(keys: string, target: Element): boolean {
  if (keys === 'Ctrl+K') return false;
  if (target.closest('input[type=text], textarea, [contenteditable], [role=menu], [role=dialog]'))
    return !/^(Page|F5)/.test(keys) || !target.matches('input');
  if (keys === 'Space') return target.closest('button, a, select, summary, [type=checkbox], [type=radio]') !== null;
  if (/[→←]|Home/.test(keys)) return target.closest('input, select') !== null;
  return /^(Shift\+)?[A-Z]$/.test(keys) && target.closest('select') !== null;
}

export function onShortcut(event: KeyboardEvent): void {
  // A browser's autofill sends key events that have no key.
  if (event.defaultPrevented || event.altKey || !event.key) return;
  const keys = printed(event);
  const inForce = useShell.getState().isLecture ? [...CLICKER, ...SHORTCUTS] : SHORTCUTS;
  const shortcut = inForce.find((candidate) => candidate.keys.includes(keys));
  if (!shortcut || (event.target instanceof Element && isTaken(keys, event.target))) return;
  if (shortcut.group !== 'Anywhere' && useWorkbench.getState().page !== 'workbench') return;
  event.preventDefault();
  shortcut.run();
}
