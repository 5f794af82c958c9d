import { Component, type ReactNode, Suspense } from 'react';
import { messageOf } from '../../core/support/errors.ts';
import { Alert } from './notice.tsx';

interface Props {
  /** What is guarded, as the subject of a sentence. */
  readonly name: string;
  /** Shown while it loads. */
  readonly fallback?: ReactNode;
  readonly children: ReactNode;
}

/** A part of the page that fails to load or to draw takes nothing else with it. */
export class Guard extends Component<Props, { failure?: { error: unknown } }> {
  override state: { failure?: { error: unknown } } = {};

  static getDerivedStateFromError = (error: unknown) => ({ failure: { error } });

  override render(): ReactNode {
    const { name, fallback, children } = this.props;
    if (this.state.failure === undefined) return <Suspense fallback={fallback}>{children}</Suspense>;
    return (
      <Alert onRetry={() => this.setState({ failure: undefined })}>
        <strong>{name} could not be shown. Your designs and settings are kept.</strong>
        <p>{messageOf(this.state.failure.error)}</p>
      </Alert>
    );
  }
}
