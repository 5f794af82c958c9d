import { type ReactNode, useState } from 'react';
import { FabricChoice, MemoryWarning } from './fabric-settings.tsx';
import { FurtherSettings } from './further-settings.tsx';
import { OptionFields } from './option-fields.tsx';

export function Settings(): ReactNode {
  // Where the settings stand above the result instead of beside it, they start folded.
  const [startsOpen] = useState(() => matchMedia('(min-width: 900px)').matches);
  return (
    <details className="panel" open={startsOpen}>
      <summary>
        <h2>Settings</h2>
      </summary>
      <div className="fields">
        <FabricChoice />
        <OptionFields panel="main" />
        <OptionFields panel="limits" />
        <OptionFields panel="weights" />
        <FurtherSettings />
        <details className="group">
          <summary>Method and techniques</summary>
          <div className="fields">
            <OptionFields panel="method" />
          </div>
        </details>
        <details className="group">
          <summary>Size and frames</summary>
          <div className="fields">
            <OptionFields panel="size" />
            <MemoryWarning />
            <OptionFields panel="frames" />
          </div>
        </details>
      </div>
    </details>
  );
}
