import { StreamLanguage } from '@codemirror/language';

interface Reading {
  isInBlock: boolean;
}

/** Just enough colour to tell a lesson's steps, blocks and formulas from its prose. */
export const lessonLanguage = StreamLanguage.define<Reading>({
  startState: () => ({ isInBlock: false }),
  token(stream, state) {
    if (stream.sol() && stream.match(/^(```|~~~|---$).*/)) {
      state.isInBlock = !state.isInBlock;
      return 'comment';
    }
    if (stream.sol() && !state.isInBlock && stream.match(/^#+ .*/)) return 'keyword';
    if (stream.match(/^\{\{[^{}]*\}\}/)) return 'number';
    if (state.isInBlock && stream.match(/^[\w-]+(?=:(\s|$))/)) return 'string';
    if (!stream.match(/^\w+/)) stream.next();
    return null;
  },
});
