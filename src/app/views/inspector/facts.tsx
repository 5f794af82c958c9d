/** The inspector's page for each kind of selection. */
import type { ReactNode } from 'react';
import { tableAt } from '../../../core/bits/follow.ts';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { NONE } from '../../../core/support/id.ts';
import { type Flip, flipsInFrame, nodesOfSignal } from '../../../devices/fabric/pictures/changes.ts';
import { bitAt, fieldOfBit, frameOfBit, nodeOfField } from '../../../devices/fabric/pictures/field-roles.ts';
import { padAt } from '../../../devices/fabric/pictures/geometry.ts';
import { nameAt, netRoute, readersOf, sourceNamed } from '../../../devices/fabric/pictures/nets.ts';
import { HORIZONTAL } from '../../../devices/fabric/wires.ts';
import { fieldBitName, fieldTitle, settingOf } from '../../../flow/presentation/fabric-words.ts';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import { FRAME_KIND_LABELS } from '../../../flow/presentation/labels.ts';
import { selectionOfBit, selectionOfNode } from '../../ui/fabric/marks.ts';
import { FrameLink, FramesOf, InEach, NodeLink, type Props, Settings, Some } from './parts.tsx';
import { SelectLink, SignalLink } from './select-link.tsx';

const absent = (words: string): ReactNode => <span className="before">{words}</span>;

export function SignalFacts({ scene, name }: Props & { name: string }): ReactNode {
  const { fabric } = scene;
  const { nodes, wires } = fabric.graph;
  return (
    <>
      <InEach scene={scene}>
        {(design) => {
          const source = sourceNamed(fabric, design, name);
          if (source === NONE) return absent('No signal on the fabric has this name.');
          const route = netRoute(fabric, design, source).nodes.filter((node) => nodes.isWire(node));
          const tiles = route.reduce((total, node) => total + wires.span(node - nodes.firstWire), 0);
          const readers = readersOf(design, source);
          const driver =
            source >= nodes.firstInputPad
              ? 'pad'
              : design.values[fabric.fields.registered(source as number)]
                ? 'flip-flop'
                : 'LUT';
          return (
            <>
              <p>
                From {driver} <NodeLink {...{ scene, design }} node={source} />
                {design.inverted[source] === 1 && ', as its complement'}
              </p>
              <p>
                {formatCountOf(route.length, 'wire')}, spanning {formatCountOf(tiles, 'tile')}
              </p>
              <p className="links">
                <span>{formatCountOf(readers.length, 'reader')}</span>
                <Some items={readers} first={5}>
                  {(node) => <NodeLink key={node} {...{ scene, design, node }} />}
                </Some>
              </p>
            </>
          );
        }}
      </InEach>
      <FramesOf scene={scene} nodes={nodesOfSignal(scene, name)} />
    </>
  );
}

export function LutFacts({ scene, site }: Props & { site: number }): ReactNode {
  const { fabric } = scene;
  const { fields, architecture } = fabric;
  const digits = (1 << architecture.lutSize) / 4;
  return (
    <>
      <InEach scene={scene}>
        {(design) => {
          const name = nameAt(design, site);
          const table = Array.from(tableAt(fabric, design.values, site), (word) => word.toString(16).padStart(8, '0'));
          const pins = Array.from({ length: architecture.lutSize }, (_, pin) => ({
            pin,
            ...settingOf(fabric, design, fields.crossbar(site, pin)),
          }));
          return (
            <>
              <p>
                {name === undefined ? absent('Unused') : <SignalLink name={name} />}
                {design.inverted[site] === 1 && ', as its complement'}
                {design.values[fields.registered(site)] === 1 &&
                  `, registered, ${settingOf(fabric, design, fields.start(site)).words}`}
              </p>
              <p>Table 0x{table.reverse().join('').slice(-digits).toUpperCase()}</p>
              {name !== undefined &&
                pins.map(({ pin, signal, isIdle }) => (
                  <p key={pin}>
                    {absent(`Pin ${pin}`)}{' '}
                    {signal === undefined ? absent(isIdle ? 'on, but ignored' : 'off') : <SignalLink name={signal} />}
                  </p>
                ))}
            </>
          );
        }}
      </InEach>
      <FramesOf scene={scene} nodes={[site]} />
    </>
  );
}

/** A wire, a cluster input or a pad. */
export function WireFacts({ scene, node }: Props & { node: NodeId }): ReactNode {
  const { fabric } = scene;
  const { graph, fields } = fabric;
  const { nodes, wires } = graph;
  const pad = padAt(fabric, node);
  const multiplexer = pad === undefined ? node : nodes.ofOutputPad(pad);
  const wire = node - nodes.firstWire;
  const ways = wires.axis[wire] === HORIZONTAL ? ['left', 'left or right', 'right'] : ['down', 'up or down', 'up'];
  return (
    <>
      <p className="before">
        {nodes.isWire(node) &&
          `Spans ${formatCountOf(wires.span(wire), 'tile')}, going ${ways[wires.direction[wire] + 1]}. `}
        Its multiplexer has {formatCountOf(graph.faninCount(multiplexer), 'input')} and{' '}
        {formatCountOf(fields.width[multiplexer], 'bit')}.
      </p>
      <InEach scene={scene}>
        {(design) => {
          const select = design.values[fields.select(multiplexer)];
          const input = pad === undefined ? undefined : nameAt(design, nodes.ofInputPad(pad));
          const name = input ?? nameAt(design, multiplexer);
          const output = pad === undefined ? undefined : design.outputNames.get(pad);
          const role =
            input === undefined ? (output === undefined ? 'Carries' : `Output ${output}, which is`) : 'Input';
          return (
            <>
              <p>
                {name === undefined ? (
                  absent(design.leftover[node] ? 'Leftover: it toggles, and nothing reads it' : 'Unused')
                ) : (
                  <>
                    {role} <SignalLink name={name} />
                  </>
                )}
              </p>
              {select > 0 && (
                <p>
                  Select {select}, from <NodeLink {...{ scene, design }} node={graph.driverAt(multiplexer, select)} />
                </p>
              )}
            </>
          );
        }}
      </InEach>
      <FramesOf scene={scene} nodes={[multiplexer]} />
    </>
  );
}

function FieldHeading({ scene, field }: Props & { field: number }): ReactNode {
  const node = nodeOfField(scene.fabric, field);
  const title = fieldTitle(scene.fabric, field);
  return node === NONE ? (
    title
  ) : (
    <SelectLink to={() => selectionOfNode(scene.fabric, scene.designs, node)}>{title}</SelectLink>
  );
}

/** Why the frame must be written: these bits, of these fields, for these nets. */
export function FrameFacts({ scene, frame }: Props & { frame: number }): ReactNode {
  const { fabric, designs } = scene;
  const { kind, column, byteCount } = fabric.layout.frames[frame];
  const flips = flipsInFrame(scene, frame);
  const byField = new Map<number, Flip[]>();
  for (const flip of flips) byField.set(flip.field, [...(byField.get(flip.field) ?? []), flip]);
  const nets = new Set(
    [...byField.keys()].flatMap((field) => designs.flatMap((design) => settingOf(fabric, design, field).signal ?? [])),
  );
  return (
    <>
      <p className="before">
        {FRAME_KIND_LABELS[kind].slice(0, -1)} of column {column}, {formatCountOf(byteCount, 'byte')}.
      </p>
      <h3>
        {flips.length === 0
          ? 'It need not be written: no bit in it flips.'
          : `It must be written for ${formatCountOf(flips.length, 'bit')}, of ${formatCountOf(byField.size, 'field')}, for ${formatCountOf(nets.size, 'net')}:`}
      </h3>
      <Some items={[...byField]} first={12}>
        {([field, bits]) => (
          <div key={field} className="reason">
            <h4>
              <FieldHeading {...{ scene, field }} />
            </h4>
            <p className="links">
              {bits.map((flip) => (
                <SelectLink key={flip.index} to={() => selectionOfBit(fabric, designs, flip.index)}>
                  {fieldBitName(fabric, flip)}: {1 - flip.becomes}→{flip.becomes}
                </SelectLink>
              ))}
            </p>
            <Settings {...{ scene, field }} />
          </div>
        )}
      </Some>
    </>
  );
}

export function BitFacts({ scene, bit }: Props & { bit: number }): ReactNode {
  const { fabric, designs } = scene;
  const owner = fieldOfBit(fabric, bit);
  const values = designs.map((design) => bitAt(design.bits, bit));
  return (
    <>
      <p>
        It is {designs.map(({ letter }, at) => `${values[at]} in ${letter}`).join(' and ')}
        {new Set(values).size > 1 ? ', so it flips' : ''}. It is in frame{' '}
        <FrameLink scene={scene} frame={frameOfBit(fabric, bit).frame} />.
      </p>
      {owner === undefined ? (
        absent('It is padding: no field has it.')
      ) : (
        <div className="reason">
          <h3>
            <FieldHeading scene={scene} field={owner.field} />
          </h3>
          <p className="before">This is its {fieldBitName(fabric, owner)}.</p>
          <Settings scene={scene} field={owner.field} />
        </div>
      )}
    </>
  );
}
