/** Finds the bracket that is not matched. A parser tells only where it gave up, which is often the end of the code. */

import { languages, tokenizeText, type TokenStream } from 'prism-code-editor/prism';
import 'prism-code-editor/prism/languages/javascript';

export interface Bracket {
  sign: string;
  /** From 1. */
  line: number;
}

const CLOSING: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/** The brackets outside comments, strings and regular expressions, each with its line's indent if it begins that. */
function bracketsOf(code: string): (Bracket & { indent: number; isFirst: boolean })[] {
  const lines = code.split('\n');
  const found: ReturnType<typeof bracketsOf> = [];
  let [line, column] = [1, 0];
  function read(tokens: TokenStream | string, type?: string): void {
    if (typeof tokens !== 'string') {
      for (const token of tokens)
        read(typeof token === 'string' ? token : token.content, (token as { type?: string }).type);
      return;
    }
    if (type === 'punctuation' && /^[()[\]{}]$/.test(tokens)) {
      const indent = lines[line - 1].search(/\S/);
      found.push({ sign: tokens, line, indent, isFirst: column === indent });
    }
    const parts = tokens.split('\n');
    line += parts.length - 1;
    column = (parts.length > 1 ? 0 : column) + parts.at(-1)!.length;
  }
  read(tokenizeText(code, languages.javascript));
  return found;
}

/**
 * Null if all are matched. Where one closing bracket is missing, each later one closes the wrong thing. So the first
 * that is indented less than the bracket which it closes shows where the fault is.
 */
export function unmatchedBracket(code: string): Bracket | null {
  const open: ReturnType<typeof bracketsOf> = [];
  let unclosed: Bracket | undefined;
  let unopened: Bracket | undefined;
  for (const bracket of bracketsOf(code)) {
    if (bracket.sign in CLOSING) {
      open.push(bracket);
      continue;
    }
    const opening = open.pop();
    if (!opening) return unopened ?? bracket;
    if (CLOSING[opening.sign] !== bracket.sign) return unclosed ?? unopened ?? opening;
    if (bracket.isFirst && bracket.indent < opening.indent) unclosed ??= opening;
    if (bracket.isFirst && bracket.indent > opening.indent) unopened ??= bracket;
  }
  return open.length > 0 ? (unclosed ?? open.at(-1)!) : null;
}
