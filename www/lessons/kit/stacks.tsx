/** Logs standing side by side, each a stack of pieces. A piece's height is its length, or what it is worth. */

import type { JSX } from 'preact';
import { Drawing, Label, LETTER_WIDTH, linear, ticks } from '../../draw/drawing.tsx';
import { PAPER } from '../../ui/legend.tsx';
import { sum } from '../../words.ts';

export interface Block {
  size: number;
  text?: string;
  fill: string;
  /** The colour of the text, on a dark fill. */
  ink?: string;
}

export interface Stack {
  /** From the bottom up. */
  blocks: Block[];
  /** Less than 1 for a fraction of a log, which is drawn narrower. */
  share?: number;
  faded?: boolean;
  /** The colour of a ring around it, and of the numbers under it. */
  ring?: string;
  /** Faded, with a cross above it. */
  lost?: boolean;
  /** One entry for each of `rows`. */
  below?: string[];
  /** Written downwards from its foot, where it is too narrow for words on its pieces. */
  name?: string;
}

interface StacksProps {
  label: string;
  stacks: Stack[];
  /** The height of a whole log, and its name at the side. */
  log: { size: number; name: string };
  /** The greatest height to leave room for; a log's by default. */
  top?: number;
  /** The rows of a table under the stacks, with a column for each. */
  rows?: { name: string; colour?: string }[];
  /** In place of a table: an axis that counts the logs, up to this many. */
  counted?: number;
  /** A second line across the stacks. */
  level?: { size: number; colour: string };
}

const [LEFT, TOP, STACK_HEIGHT, ROW_HEIGHT] = [56, 20, 180, 21];
const NAME_LETTER = 5;
/** A line keeps this far from a piece's name. */
const MAX_MARGIN = 8;
const MAX_PITCH = 84;
const MIN_TEXT_HEIGHT = 13;

const opacityOf = ({ faded, lost }: Stack): number => (faded || lost ? 0.35 : 1);

export function Stacks({ label, stacks, log, top = log.size, rows = [], counted, level }: StacksProps): JSX.Element {
  const ground = TOP + STACK_HEIGHT;
  const longestName = Math.max(0, ...stacks.map(({ name = '' }) => name.length));
  const height = ground + 10 + ROW_HEIGHT * (counted ? 1 : rows.length) + NAME_LETTER * longestName;
  const y = linear(0, top, ground, TOP);
  const rowLevel = (row: number): number => ground + ROW_HEIGHT * (row + 1);

  const place = (i: number, pitch: number): { x: number; width: number } => {
    const { share = 1 } = stacks[i];
    const start = LEFT + pitch * sum(stacks.slice(0, i).map((before) => before.share ?? 1));
    const margin = Math.min(share / 4, counted ? 0.06 : 0.16) * pitch;
    return { x: start + margin, width: share * pitch - 2 * margin };
  };
  const spans = (blocks: Block[]): (Block & { upper: number; tall: number })[] =>
    blocks.map((block, b) => ({
      ...block,
      upper: y(sum(blocks.slice(0, b + 1).map(({ size }) => size))),
      tall: Math.max(0, ground - y(block.size)),
    }));

  const drawStack = (stack: Stack, i: number, pitch: number): JSX.Element => {
    const { blocks, ring, lost, name, below = [] } = stack;
    const { x, width } = place(i, pitch);
    const frame = { x, width, y: y(log.size), height: ground - y(log.size) };
    const summit = y(Math.max(log.size, sum(blocks.map(({ size }) => size))));
    return (
      <g key={i}>
        <g opacity={opacityOf(stack)}>
          <rect {...frame} fill="var(--paper)" />
          {spans(blocks).map(({ upper, tall, fill }, b) => (
            <rect key={b} x={x} y={upper} width={width} height={tall} fill={fill} stroke={PAPER} />
          ))}
          <rect {...frame} fill="none" stroke="var(--edge)" />
        </g>
        {lost && <path d={`M${x + width / 2 - 5} ${summit - 16}l10 10m0 -10l-10 10`} class="strike" />}
        {name && (
          <text class="tight" transform={`translate(${x + width / 2 - 3.5} ${ground + 5}) rotate(90)`}>
            {name}
          </text>
        )}
        {ring && (
          <rect
            x={x - 1}
            y={summit - 1}
            width={width + 2}
            height={ground - summit + 2}
            rx={2}
            class="ring"
            stroke={ring}
          />
        )}
        {below.map((text, row) => (
          <text
            key={row}
            class={`middle ${ring ? 'strong' : ''} ${text.length * LETTER_WIDTH > pitch ? 'tight' : ''}`}
            x={x + width / 2}
            y={rowLevel(row)}
            fill={rows[row].colour ?? ring}
          >
            {text}
          </text>
        ))}
      </g>
    );
  };

  // The pieces' names come last, so that no line strikes them out.
  const drawNames = (stack: Stack, i: number, pitch: number): JSX.Element => {
    const { x, width } = place(i, pitch);
    const backing = (fill: string): string => `color-mix(in srgb, ${fill} ${100 * opacityOf(stack)}%, ${PAPER})`;
    return (
      <g key={i}>
        {spans(stack.blocks).map(
          ({ upper, tall, text = '', fill, ink }, b) =>
            text !== '' &&
            tall >= MIN_TEXT_HEIGHT &&
            text.length * LETTER_WIDTH + 2 < width && (
              <Label
                key={b}
                x={x + width / 2}
                y={upper + tall / 2}
                text={text}
                colour={ink}
                backing={backing(fill)}
                margin={Math.min(MAX_MARGIN, (width - text.length * LETTER_WIDTH) / 2 - 1)}
              />
            ),
        )}
      </g>
    );
  };

  const draw = (width: number): JSX.Element => {
    const slots = counted ?? stacks.length;
    const pitch = Math.min(MAX_PITCH, (width - LEFT - 8) / slots);
    return (
      <g transform={`translate(${(width - LEFT - 8 - slots * pitch) / 2} 0)`}>
        {stacks.map((stack, i) => drawStack(stack, i, pitch))}
        <path class="level" d={`M${LEFT - 4} ${y(log.size)}H${LEFT + slots * pitch}`} />
        {level && (
          <path d={`M${LEFT - 4} ${y(level.size)}H${LEFT + slots * pitch}`} stroke={level.colour} stroke-width={2.5} />
        )}
        {stacks.map((stack, i) => drawNames(stack, i, pitch))}
        <text y={y(log.size) + 4.5}>{log.name}</text>
        {rows.map(({ name, colour }, row) => (
          <text key={name} class={colour ? '' : 'muted'} fill={colour} y={rowLevel(row)}>
            {name}
          </text>
        ))}
        {counted && (
          <g class="muted">
            <text y={rowLevel(0)}>logs</text>
            {ticks(0, counted, pitch < 22 ? 2 : 1).map((logs) => (
              <g key={logs} transform={`translate(${LEFT + logs * pitch} 0)`}>
                <path d={`M0 ${ground + 2}v5`} stroke="var(--edge)" />
                <text class="middle" y={rowLevel(0)}>
                  {logs}
                </text>
              </g>
            ))}
          </g>
        )}
      </g>
    );
  };

  return (
    <Drawing label={label} height={height}>
      {draw}
    </Drawing>
  );
}
