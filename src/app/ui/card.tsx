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
      <CardHead id={id} title={title} lead={lead}>
        {tools && <div className="tools">{tools}</div>}
      </CardHead>
      {children}
    </section>
  );
}

/** Also the head of a view, on the bare page. The children stand beside the words. */
export function CardHead({
  id,
  title,
  lead,
  children,
}: Pick<Props, 'title' | 'lead' | 'children'> & { id?: string }): ReactNode {
  return (
    <div className="card-head">
      <div>
        <h2 id={id}>{title}</h2>
        {lead && <p className="hint">{lead}</p>}
      </div>
      {children}
    </div>
  );
}
