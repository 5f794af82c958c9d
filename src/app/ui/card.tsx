import { type ReactNode, useId } from 'react';

interface Props {
  readonly title: string;
  /** One line on what the card shows. */
  readonly lead?: ReactNode;
  readonly tools?: ReactNode;
  readonly busy?: boolean;
  readonly children: ReactNode;
}

export function Card({ title, lead, tools, busy, children }: Props): ReactNode {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id} aria-busy={busy}>
      <div className="card-head">
        <div>
          <h2 id={id}>{title}</h2>
          {lead && <p className="hint">{lead}</p>}
        </div>
        {tools && <div className="tools">{tools}</div>}
      </div>
      {children}
    </section>
  );
}
