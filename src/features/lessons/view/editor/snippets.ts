// What the editor's Add menu writes. Each works as it stands after any scenario, so that it can be changed from there.
function step(title: string, question: string): string {
  return `\n## ${title}\n\nSay a little here.\n\n\`\`\`question\n${question}\n\`\`\`\n\nExplain the answer here.\n`;
}

export const SNIPPETS: readonly { readonly label: string; readonly write: (title: string) => string }[] = [
  { label: 'A step with text alone', write: (title) => `\n## ${title}\n\nSay a little here.\n` },
  {
    label: 'Predict a number',
    write: (title) => step(title, 'ask: At which tick does the run end?\nnumber: tick\nwithin: 10%\nunit: ticks'),
  },
  {
    label: 'Pick a choice',
    write: (title) =>
      step(
        title,
        'ask: Does the run end well?\nchoices:\n  - text: It does\n    when: status == "done"\n  - text: It does not\n    when: status != "done"',
      ),
  },
  {
    label: 'Click on the stage',
    write: (title) => step(title, "ask: Where does the first event happen?\nat: { event: '' }\nclick: place"),
  },
  {
    label: 'A question for marks',
    write: (title) => step(title, 'ask: At which tick does the run end?\nnumber: tick\nunit: ticks\nmarks: 2'),
  },
];
