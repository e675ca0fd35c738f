/** Values that come from a caller's own code, which may be anything. */

const MAX_SHOWN = 60;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A value in a few words, for a message. */
export function shown(value: unknown): string {
  if (value === undefined) return 'missing';
  if (typeof value === 'string') return `the text \`${value.slice(0, MAX_SHOWN)}\``;
  if (typeof value === 'bigint') return `the BigInt ${value}n`;
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  return isRecord(value) ? 'an object' : String(value);
}

/** The line on which an error was made, or that of the call `depth` levels out. Every engine ends the entries of a stack with `:line:column`. */
export function lineOf(thrown: unknown, depth = 0): number | null {
  if (!isRecord(thrown) || typeof thrown.stack !== 'string') return null;
  const frames = thrown.stack.replace(`${thrown.name}: ${thrown.message}`, '');
  const line = [...frames.matchAll(/:(\d+):\d+\)?$/gm)][depth]?.[1];
  return line === undefined ? null : Number(line);
}

/** Such as "`price()` threw an exception on line 12: `TypeError: x is not a function`". */
export function threw(culprit: string, thrown: unknown): string {
  const line = lineOf(thrown);
  const said = isRecord(thrown) ? `${thrown.name ?? 'Error'}: ${thrown.message}` : String(thrown);
  const where = line === null ? '' : ` on line ${line}`;
  return `${culprit} threw an exception${where}: \`${said.slice(0, 500).replaceAll('`', "'")}\``;
}
