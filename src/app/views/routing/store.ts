/** What the user has chosen in the routing view. With the designs and settings, it fixes all that is shown. */
import { create } from 'zustand';
import type { RouteUnit } from '../../../flow/watch/route-history.ts';
import type { CostLayer } from '../../../flow/watch/route-picture.ts';

interface Routing {
  /** Stands for the inputs that `at` and `channelWidth` belong to. */
  readonly scope: string;
  /** By default the start, or the end of a routing that failed. */
  readonly at: number | undefined;
  /** By default the flow's own. */
  readonly channelWidth: number | undefined;
  readonly unit: RouteUnit;
  readonly layer: CostLayer;
}

export const useRouting = create<Routing>(() => ({
  scope: '',
  at: undefined,
  channelWidth: undefined,
  unit: 'expansion',
  layer: 'overuse',
}));

export function seek(at: number): void {
  useRouting.setState({ at });
}

export function setWidth(channelWidth: number | undefined): void {
  if (channelWidth !== useRouting.getState().channelWidth) useRouting.setState({ channelWidth, at: undefined });
}

export function enterScope(scope: string): void {
  if (scope !== useRouting.getState().scope) useRouting.setState({ scope, at: undefined, channelWidth: undefined });
}
