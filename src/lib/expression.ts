// The syntax of lessons' formulas and of programs' expressions: JavaScript's, with the words `and` and `or`.
import jsep from 'jsep';

export type Expression = jsep.CoreExpression;

// jsep's operators are global, so they are set here alone. Each language refuses those that it lacks in the tree.
jsep.addBinaryOp('or', 1);
jsep.addBinaryOp('and', 2);

/** Throws jsep's own error. */
export function parseSyntax(text: string): Expression {
  return jsep(text) as Expression;
}

/** To follow an error, for the commonest slip. */
export function equalsHint(text: string): string {
  return /[^=<>!]=[^=]/.test(text) ? ' Write == to compare.' : '';
}
