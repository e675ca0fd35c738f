/** One column, drawn as what it is: a pattern, an assignment or a pairing. */

import { Fragment, type JSX } from 'preact';
import type { CrewInstance, Drawn, Instance, Shape } from '../api/types.ts';
import { useWidth } from '../charts/chart.tsx';
import { clock, day, firstDay, fraction, list, num, sum } from '../words.ts';
import { Bar } from './bar.tsx';
import { OwnColumn } from './own.tsx';
import { agentName, hueOf, jobName, lengthName } from './names.ts';

function Route({ instance, legs }: { instance: CrewInstance; legs: string[] }): JSX.Element {
  const flown = legs.flatMap((id) => instance.legs.find((leg) => leg.id === id) ?? []);
  const airport = (code: string): JSX.Element => (
    <span class={instance.bases.includes(code) ? 'airport base' : 'airport'}>{code}</span>
  );
  return (
    <div class="route">
      {flown.map((leg, i) => (
        <Fragment key={i}>
          {leg.from !== flown[i - 1]?.to && airport(leg.from)}
          <span class="hop">
            <span class="leg">
              <b>{leg.id}</b>
              <small>
                {firstDay(instance) && `${day(leg.departure, firstDay(instance))} `}
                {clock(leg.departure)}–{clock(leg.arrival)}
              </small>
            </span>
            {airport(leg.to)}
          </span>
        </Fragment>
      ))}
    </div>
  );
}

function picture(instance: Instance, shape: Shape, width: number): JSX.Element | null {
  if (shape.kind === 'custom' && instance.problem === 'custom')
    return <OwnColumn instance={instance} shapes={(shape as Shape & Drawn).shapes} />;
  if (shape.kind === 'pairing' && instance.problem === 'crew') return <Route instance={instance} legs={shape.legs} />;
  if (shape.kind === 'pattern' && instance.problem === 'cutting') {
    const segments = shape.pieces.map(({ length, count }) => ({
      size: length,
      count,
      texts: [lengthName(length)],
      hue: hueOf(instance, length),
    }));
    const used = Math.max(
      0,
      sum(shape.pieces.map(({ length, count }) => (length + instance.kerf) * count)) - instance.kerf,
    );
    const label = `Uses ${lengthName(used)} of a log of ${lengthName(shape.stock)}`;
    return (
      <>
        <Bar
          label={label}
          segments={segments}
          capacity={shape.stock}
          scale={shape.stock}
          gap={instance.kerf}
          width={width}
        />
        <small>{label}</small>
      </>
    );
  }
  if (shape.kind === 'assignment' && instance.problem === 'gap') {
    const [uses, capacity] = [instance.uses[shape.agent], instance.capacities[shape.agent]];
    const segments = shape.jobs.map((job) => ({
      size: uses[job],
      texts: [`job ${jobName(instance, job)}`, jobName(instance, job)],
      hue: job,
    }));
    const label = `${agentName(instance, shape.agent)} uses ${num(sum(segments.map(({ size }) => size)))} of a capacity of ${num(capacity)}`;
    return (
      <>
        <Bar label={label} segments={segments} capacity={capacity} scale={capacity} width={width} />
        <small>{label}</small>
      </>
    );
  }
  if (shape.kind === 'point') {
    const values = shape.values.map(([name, value]) => `${name} = ${fraction(value)}`);
    return (
      <p>
        Of block {shape.block + 1}: {list(values, 12) || 'every variable is 0'}.
      </p>
    );
  }
  if (shape.kind === 'path')
    return (
      <p>
        Tasks{' '}
        {list(
          shape.tasks.map((task) => `${task + 1}`),
          30,
        )}
        , in that order.
      </p>
    );
  return shape.kind === 'listed' ? <p>Column {shape.index + 1} of the file.</p> : null;
}

export function ColumnPicture({ instance, shape }: { instance: Instance; shape: Shape }): JSX.Element {
  const [box, width] = useWidth();
  return (
    <div ref={box} class="column-picture">
      {picture(instance, shape, width)}
    </div>
  );
}
