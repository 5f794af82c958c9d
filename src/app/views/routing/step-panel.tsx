import type { ReactNode } from 'react';
import { formatCount, formatCountOf } from '../../../flow/presentation/figures.ts';
import type { ListedReach, RoutePicture, TurnPicture, WavefrontPicture } from '../../../flow/watch/route-picture.ts';
import type { RouteOverview } from '../../../flow/watch/route-session.ts';
import { formatCost, SignalButton } from '../../ui/stepping/parts.tsx';
import { Row, Table } from '../../ui/table.tsx';
import { Term } from '../../ui/term.tsx';
import { TERMS } from './terms.ts';

/** What the router has just done, in words. */
export function StepPanel({ overview, picture }: { overview: RouteOverview; picture: RoutePicture }): ReactNode {
  const { iteration, isPolish, turn } = picture;
  const title =
    iteration === 0
      ? 'Before the first iteration'
      : `${turn ? 'Iteration' : 'End of iteration'} ${iteration}${isPolish ? ', polishing' : ''}`;
  return (
    <div className="stepping-column routing-step" data-in-turn={turn !== undefined}>
      <h3>{title}</h3>
      <p>
        {turn ? (
          <TurnWords turn={turn} name={overview.names[turn.net]} />
        ) : (
          <Between overview={overview} picture={picture} />
        )}
      </p>
      {turn?.wavefront && <Queue wavefront={turn.wavefront} />}
    </div>
  );
}

function Between({
  overview,
  picture: { at, overusedCount },
}: {
  overview: RouteOverview;
  picture: RoutePicture;
}): ReactNode {
  if (at === 0) return 'Nothing is routed yet. The nets take their turns, largest first.';
  if (at === overview.steps)
    return overview.outcome === 'routed'
      ? 'The routing is legal, and finished.'
      : 'The router has given up: overuse falls too slowly to reach zero.';
  if (overusedCount === 0)
    return 'The routing is legal. Each net now looks for a shorter or faster tree among the wires that are free.';
  return (
    <>
      What is overused has gained <Term of={TERMS.historyCost} />, and the <Term of={TERMS.presentFactor} /> has risen.
    </>
  );
}

function TurnWords({ turn, name }: { turn: TurnPicture; name: string }): ReactNode {
  const { phase, wavefront, searchCount, wireCount, rippedWireCount } = turn;
  const net = <SignalButton name={name} />;
  const [wires, sinks] = [formatCountOf(wireCount, 'wire'), formatCountOf(searchCount, 'sink')];
  if (wavefront !== undefined) {
    return (
      <>
        Net {net} {wavefront.isFound ? 'has reached' : 'searches for'} sink {wavefront.number} of {searchCount}, whose{' '}
        <Term of={TERMS.connectionCriticality}>criticality</Term> is {wavefront.criticality.toFixed(2)}. Its{' '}
        <Term of={TERMS.wavefront} /> has {formatCountOf(wavefront.expandedCount, 'node')} taken and{' '}
        {formatCount(wavefront.queuedCount)} in the queue.
      </>
    );
  }
  if (phase === 'settled')
    return (
      <>
        Net {net} is routed, on {wires}.
      </>
    );
  if (phase === 'restored')
    return (
      <>
        Net {net} found nothing better, and has its {wires} back.
      </>
    );
  if (rippedWireCount === 0 && wireCount === 0)
    return (
      <>
        Net {net} has its turn, with {sinks} to reach.
      </>
    );
  return (
    <>
      <Term of={TERMS.ripUp}>Rip-up</Term>: net {net} gives up {formatCountOf(rippedWireCount, 'wire')} and keeps{' '}
      {formatCount(wireCount)}. It has {sinks} to reach again.
    </>
  );
}

function Queue({ wavefront: { taken, next, isFound } }: { wavefront: WavefrontPicture }): ReactNode {
  const row = ({ node, label, cost, estimate }: ListedReach): ReactNode => (
    <Row
      key={node}
      head={node === taken.node ? <strong>Taken: {label}</strong> : label}
      cells={[cost, estimate, cost + estimate].map(formatCost)}
    />
  );
  return (
    <Table label="Head of the queue" columns={['Node', 'So far', 'Estimate', 'Sum']}>
      {[taken, ...(isFound ? [] : next)].map(row)}
    </Table>
  );
}
