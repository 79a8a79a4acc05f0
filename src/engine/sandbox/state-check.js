// Runs inside the sandbox, and refuses a user's function that remembers its calls. A cache or a scratch variable
// passes, since it changes no answer and stops changing once every question has been asked. `$load` is in user-code.ts.
/* global $load */
(() => {
  /** Each variable's contents as text. An object counts under the first variable that reaches it. */
  function contentsOf(words, read, renewBudget) {
    const seen = new Set();
    const fieldsOf = (value) => {
      if (ArrayBuffer.isView(value)) return [Array.prototype.join.call(value)];
      if (value instanceof Map || value instanceof Set) return [...value.keys(), ...value.values()];
      return Array.isArray(value) ? value : Object.entries(value).flat();
    };
    return words.map((word) => {
      const holders = [];
      const textOf = (value) => {
        if (Object(value) !== value) return String(value);
        if (!seen.has(value)) holders.push(value);
        seen.add(value);
        return '{}';
      };
      const texts = [];
      try {
        texts.push(textOf(read(word)));
      } catch {
        // The word is no variable.
      }
      for (const holder of holders) {
        renewBudget();
        texts.push(fieldsOf(holder).map(textOf).join());
      }
      return texts.join(';');
    });
  }

  const refuse = (name, evidence) => {
    throw new Error(`${name} ${evidence}. It must keep no state from one call to the next`);
  };

  return {
    refuse,
    /** `asked` holds pairs of a question and its answer, in order. A fresh copy is asked them backwards, twice. */
    check(name, asked, ask, renewBudget) {
      const copy = $load();
      const words = copy.words.split(' ');
      const [before, after] = [1, 2].map(() => {
        for (const [question, answer] of [...asked].reverse()) {
          renewBudget();
          if (ask(copy.main, question) !== answer) refuse(name, 'gave two answers to one question');
        }
        return contentsOf(words, copy.read, renewBudget);
      });
      const changed = words.find((_, i) => before[i] !== after[i]);
      if (changed !== undefined) refuse(name, `keeps changing "${changed}"`);
    },
  };
})();
