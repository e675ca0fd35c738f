/** For Step through: what the user's pricer was given in a round, and what it returned. */

import type { JSX } from 'preact';
import type { CustomInstance, PricerCall, Round } from '../../api/types.ts';
import { Fold } from '../../ui/parts.tsx';
import { GridTable } from '../../ui/table.tsx';
import { count, fraction, num, type Terms } from '../../words.ts';

/** A factor is a power of ten, or else too long to write out. */
const factorText = (factor: number): string =>
  factor < 1e7 ? num(factor) : `about 1e${Math.round(Math.log10(factor))}`;

/** Phase 1's own numbers stand in the tables, so that they are the master's. This says how the pricer's differed. */
function phaseOneWords({ factor, hasBase }: NonNullable<PricerCall['phaseOne']>, { measure }: Terms): string {
  const base = hasBase ? ', plus an amount that keeps a ray from pricing out' : '';
  return (
    `Phase 1 counts no ${measure}, but your pricer cannot leave it out. So it was given each dual times ` +
    `${factorText(factor)}${base}, beside which a ${measure} hardly matters. The numbers here are phase 1’s own.`
  );
}

function boundWords({ bound, allowsNone, phaseOne, columns }: PricerCall, { maximise }: Terms): string {
  if (allowsNone) return 'Its bound says that no column is allowed.';
  if (bound === null && columns.some(({ ray }) => ray)) return 'While a ray improves, there is no bound.';
  if (bound === null) return 'It returned no bound, so this call proves nothing.';
  if (phaseOne) return '';
  return `Its bound is ${fraction(bound)}: it says that no column has a ${maximise ? 'higher' : 'lower'} reduced cost.`;
}

function blockWords({ blockDual }: PricerCall): string {
  if (blockDual === null || blockDual === 0) return '';
  return `The pricer is not told the dual of the row that counts these columns, ${fraction(blockDual)}. The engine subtracts that too.`;
}

interface CallProps {
  instance: CustomInstance;
  call: PricerCall;
  terms: Terms;
  revealed: boolean;
}

function Call({ instance: { rows, blocks }, call, terms, revealed }: CallProps): JSX.Element {
  const { phaseOne, columns, columnCount } = call;
  const duals = phaseOne?.duals ?? call.duals;
  const given = {
    columns: ['In the code', 'Row', phaseOne ? 'Dual in phase 1' : 'Value'],
    rows: rows.map(({ name }, row) => [`duals[${row}]`, name, duals[row]]),
  };
  const cost = terms.maximise ? 'Profit' : 'Cost';
  const returned = {
    columns: ['Column', 'Entries', phaseOne ? `${cost} in phase 1` : cost, `${cost} − duals·entries`],
    rows: columns.map(({ label, entries, cost, reducedCost }) => [
      label,
      JSON.stringify(entries),
      phaseOne ? 0 : cost,
      reducedCost,
    ]),
  };
  return (
    <>
      <p>
        <code>price()</code> was given {blocks > 1 && `block ${call.block} and `}these <code>duals</code>
        {phaseOne && ', magnified'}:
      </p>
      <GridTable grid={given} label="The duals that the pricer was given" size={8} />
      {phaseOne && <p class="hint">{phaseOneWords(phaseOne, terms)}</p>}
      {revealed && (
        <>
          <p>
            It returned {count(columnCount, 'column')}
            {columnCount > columns.length && `, of which the best ${columns.length} are shown`}.{' '}
            {boundWords(call, terms)} {blockWords(call)}
          </p>
          {columnCount > 0 && <GridTable grid={returned} label="The columns that the pricer returned" size={4} />}
        </>
      )}
    </>
  );
}

interface ExchangeProps extends Omit<CallProps, 'call'> {
  round: Round;
}

/** `revealed` is false while the reader guesses what the pricer will return. */
export function Exchange({ round: { pricing, phaseOne, newColumns }, ...rest }: ExchangeProps): JSX.Element {
  const { calls: all = [], callCount = 0 } = pricing ?? {};
  // The call that found nothing, and so led to phase 1, was at the duals of another master.
  const calls = all.filter((call) => (call.phaseOne !== null) === phaseOne);
  const shape = newColumns.at(0)?.column.shape;
  const main = calls.findLast(({ block }) => shape?.kind === 'custom' && shape.block === block) ?? calls.at(-1);
  const others = calls.filter((call) => call !== main);
  return (
    <div class="exchange">
      {callCount > 1 && <p class="hint">The pricer was called {callCount} times for this round. This is one call.</p>}
      {main && <Call {...rest} call={main} />}
      {others.length > 0 && (
        <Fold summary={count(others.length, 'other call')}>
          <div class="exchange">
            {others.map((call, i) => (
              <Call key={i} {...rest} call={call} />
            ))}
          </div>
        </Fold>
      )}
    </div>
  );
}
