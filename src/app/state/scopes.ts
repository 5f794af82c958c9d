/**
 * Some of a view's state, such as the point in an anneal, means something only for the inputs that it was made on. A
 * scope is a string that stands for those inputs. They are known by ids that last no longer than the page, so state that
 * is restored gets a scope of its own, which the view takes over if the designs and settings have not changed since.
 */
import { useLayoutEffect } from 'react';
import { create } from 'zustand';
import { currentWorkKey, useWorkKey } from './request.ts';

interface Shown {
  readonly scope: string;
  /** Undefined until the view has taken a restored scope over. */
  readonly inputs: string | undefined;
  /** The designs and settings that it was last shown with. */
  readonly workKey: string;
}

export const useScopes = create<Readonly<Record<string, Shown | undefined>>>(() => ({}));

/** The scope of the state called `name`. While the inputs are only interim ones, restored state waits. */
export function useScope(name: string, inputs: string, isFinal = true): string {
  const workKey = useWorkKey();
  const shown = useScopes((scopes) => scopes[name]);
  const isRestored = shown !== undefined && shown.inputs === undefined && shown.workKey === workKey;
  const waits = isRestored && !isFinal;
  const scope = (isRestored && isFinal) || shown?.inputs === inputs ? shown.scope : inputs;
  useLayoutEffect(() => {
    if (!waits) useScopes.setState({ [name]: { scope, inputs, workKey } });
  }, [name, scope, inputs, workKey, waits]);
  return scope;
}

/** The scope that state must have to belong to the present designs and settings. */
export function currentScope(name: string): string | undefined {
  const shown = useScopes.getState()[name];
  return shown?.workKey === currentWorkKey() ? shown.scope : undefined;
}

let restorations = 0;

/** The scope for state that is being restored. */
export function restoredScope(name: string): string {
  const scope = `restored ${++restorations}`;
  useScopes.setState({ [name]: { scope, inputs: undefined, workKey: currentWorkKey() } });
  return scope;
}
