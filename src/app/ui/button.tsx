import type { ComponentProps, ReactNode } from 'react';
import { Icon, type IconName } from './icon.tsx';

type Props = Omit<ComponentProps<'button'>, 'className'>;

export function Button({ primary, icon, ...button }: Props & { primary?: boolean; icon?: IconName }): ReactNode {
  return (
    <button type="button" className={primary ? 'button primary' : 'button'} {...button}>
      {icon && <Icon name={icon} />}
      {button.children}
    </button>
  );
}

/** It looks like a link, and so can stand in a sentence. */
export function LinkButton(button: Props): ReactNode {
  return <button type="button" className="link" {...button} />;
}
