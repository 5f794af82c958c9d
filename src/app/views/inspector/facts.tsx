/** The inspector's page for each kind of selection. */

import { group } from 'd3-array';
import type { ReactNode } from 'react';
import type { NodeId } from '../../../core/device/switch-graph.ts';
import { PAD } from '../../../core/netlist/netlist.ts';
import { fieldOfBit, frameAt } from '../../../core/picture/bits.ts';
import { flipsInFrame, nodesOfSignal } from '../../../core/picture/changes.ts';
import { nameAt, netRoute, sourceNamed } from '../../../core/picture/nets.ts';
import { elementAt, nodeOfSite, nodesOfSite, padAt } from '../../../core/picture/parts.ts';
import { tableBit } from '../../../core/picture/places.ts';
import { bitAt } from '../../../core/support/bits.ts';
import { NONE } from '../../../core/support/id.ts';
import { upTo } from '../../../core/support/up-to.ts';
import { formatCountOf } from '../../../flow/presentation/figures.ts';
import { selectionOfBit, selectionOfNode } from '../../ui/fabric/marks.ts';
import { FrameLink, FramesOf, InEach, NodeLink, type Props, Settings, SiteFacts, Some } from './parts.tsx';
import { SelectLink, SignalLink } from './select-link.tsx';

const absent = (words: string): ReactNode => <span className="before">{words}</span>;

export function SignalFacts({ scene, name }: Props & { name: string }): ReactNode {
  const { device, words } = scene.picture;
  const { graph, fields } = device;
  return (
    <>
      <InEach scene={scene}>
        {(design) => {
          const source = sourceNamed(design, name);
          if (source === NONE) return absent(`No signal on the ${words.noun} has this name.`);
          const { nodes, readers } = netRoute(graph, design, source);
          const route = nodes.filter((node) => graph.isWire(node));
          const tiles = route.reduce((total, node) => total + graph.span[node], 0);
          const site = elementAt(device, source);
          const driver =
            site === NONE
              ? words.nodeKind(source).replace(/^.[a-z]/, (start) => start.toLowerCase())
              : design.values[fields.registeredAt[site]]
                ? 'flip-flop'
                : 'LUT';
          return (
            <>
              <p>
                From {driver} <NodeLink {...{ scene, design }} node={source} />
                {design.inverted[site] === 1 && ', as its complement'}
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
  const { device, words } = scene.picture;
  const { fields, graph, floorplan } = device;
  const { lutSize } = floorplan.technology;
  const output = graph.outputOf(site);
  return (
    <>
      <InEach scene={scene}>
        {(design) => {
          const name = nameAt(design, output);
          const table = upTo(1 << (lutSize - 2)).map((digit) => {
            const { field, bit } = tableBit(device, site, 4 * digit);
            return ((design.values[field] >> bit) & 15).toString(16);
          });
          const pins = upTo(lutSize).map((pin) => ({
            pin,
            ...words.settingOf(design, graph.inputOf(site, pin) as number),
          }));
          return (
            <>
              <p>
                {name === undefined ? absent('Unused') : <SignalLink name={name} />}
                {design.inverted[site] === 1 && ', as its complement'}
                {design.values[fields.registeredAt[site]] === 1 &&
                  `, registered, starts at ${fields.startAt ? design.values[fields.startAt[site]] : 0}`}
              </p>
              <p>Table 0x{table.reverse().join('').toUpperCase()}</p>
              {name !== undefined &&
                pins.map(({ pin, signal, isIdle }) => (
                  <p key={pin}>
                    {absent(`Pin ${pin}`)}{' '}
                    {signal === undefined ? absent(isIdle ? 'on, but ignored' : 'off') : <SignalLink name={signal} />}
                  </p>
                ))}
              <SiteFacts {...{ scene, design, site }} />
            </>
          );
        }}
      </InEach>
      <FramesOf scene={scene} nodes={[output]} />
    </>
  );
}

/** A wire, a pin, a pad or a hard block. */
export function WireFacts({ scene, node }: Props & { node: NodeId }): ReactNode {
  const { device, words } = scene.picture;
  const { graph, fields } = device;
  const pad = padAt(device, node);
  const multiplexer = pad?.output ?? node;
  const site = graph.siteOf[node] < device.floorplan.siteCount ? NONE : graph.siteOf[node];
  return (
    <>
      <p className="before">
        {words.describeNode(node)}{' '}
        {graph.faninCount(multiplexer) > 0 &&
          `Its multiplexer has ${formatCountOf(graph.faninCount(multiplexer), 'input')} and ${formatCountOf(fields.width[multiplexer], 'bit')}.`}
      </p>
      <InEach scene={scene}>
        {(design) => {
          const select = design.values[multiplexer];
          const input = pad && nameAt(design, pad.input);
          const name = input ?? nameAt(design, multiplexer);
          const output = pad && design.outputNames.get(pad.output);
          if (site !== NONE && device.floorplan.siteKind[site] !== PAD && node === nodeOfSite(device, site))
            return words.siteFacts(design, site).length > 0 ? (
              <SiteFacts {...{ scene, design, site }} />
            ) : (
              absent('Unused')
            );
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
              <SiteFacts {...{ scene, design, site }} />
            </>
          );
        }}
      </InEach>
      <FramesOf scene={scene} nodes={site === NONE ? [node] : nodesOfSite(device, site)} />
    </>
  );
}

function FieldHeading({ scene, field }: Props & { field: number }): ReactNode {
  const node = scene.picture.nodeOfField(field);
  const title = scene.picture.words.fieldTitle(field);
  return node === NONE ? (
    title
  ) : (
    <SelectLink to={() => selectionOfNode(scene.picture, scene.designs, node)}>{title}</SelectLink>
  );
}

/** Why the frame must be written: these bits, of these fields, for these nets. */
export function FrameFacts({ scene, frame }: Props & { frame: number }): ReactNode {
  const { picture, designs } = scene;
  const { words, frames } = picture;
  const flips = flipsInFrame(scene, frame);
  const byField = group(flips, ({ field }) => field);
  const nets = new Set(
    [...byField.keys()].flatMap((field) => designs.flatMap((design) => words.settingOf(design, field).signal ?? [])),
  );
  return (
    <>
      <p className="before">{words.describeFrame(frame)}</p>
      <h3>
        {flips.length === 0
          ? 'It need not be written: no bit in it flips.'
          : `${frames.isPartial ? 'It must be written for' : 'It differs in'} ${formatCountOf(flips.length, 'bit')}, of ${formatCountOf(byField.size, 'field')}, for ${formatCountOf(nets.size, 'net')}:`}
      </h3>
      <Some items={[...byField]} first={12}>
        {([field, bits]) => (
          <div key={field} className="reason">
            <h4>
              <FieldHeading {...{ scene, field }} />
            </h4>
            <p className="links">
              {bits.map((flip) => (
                <SelectLink key={flip.position} to={() => selectionOfBit(picture, designs, flip.position)}>
                  {words.fieldBitName(flip)}: {1 - flip.becomes}→{flip.becomes}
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
  const { picture, designs } = scene;
  const owner = fieldOfBit(picture.device, bit);
  const values = designs.map((design) => bitAt(design.bits, bit));
  return (
    <>
      <p>
        It is {designs.map(({ letter }, at) => `${values[at]} in ${letter}`).join(' and ')}
        {new Set(values).size > 1 ? ', so it flips' : ''}. It is in frame{' '}
        <FrameLink scene={scene} frame={frameAt(picture.device, bit)} />.
      </p>
      {owner === undefined ? (
        absent('It is padding: no field has it.')
      ) : (
        <div className="reason">
          <h3>
            <FieldHeading scene={scene} field={owner.field} />
          </h3>
          <p className="before">This is its {picture.words.fieldBitName(owner)}.</p>
          <Settings scene={scene} field={owner.field} />
        </div>
      )}
    </>
  );
}
