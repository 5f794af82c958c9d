import type { ReactNode, Ref } from 'react';
import { lehmerCode, OrderCode } from '../engine/code.ts';

const ROW = 40;
const TOP = 30;
const BOX = 28;
const BIT = 26;
const FIRST_COMPARATOR = 52;

function Box({
  x,
  y,
  width,
  on,
  children,
}: {
  x: number;
  y: number;
  width: number;
  on?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <g className={on ? 'on' : undefined}>
      <rect x={x} y={y - BOX / 2} width={width} height={BOX} rx={5} />
      <text x={x + width / 2} y={y + 4.5} textAnchor="middle">
        {children}
      </text>
    </g>
  );
}

/** The decoder's three stages from left to right, with the value on every wire between them. The last pin is at the top. */
export function DecoderDiagram({ selects, ref }: { selects: readonly number[]; ref: Ref<SVGSVGElement> }): ReactNode {
  const lutSize = selects.length;
  const code = new OrderCode(lutSize);
  const [digits, bits] = [lehmerCode(selects), code.bitsOf(selects)];
  const rowY = (pin: number): number => TOP + (lutSize - 2 - pin + 0.5) * ROW;
  const pitch = Math.max(...selects) < 100 ? 68 : 88;
  const countX = FIRST_COMPARATOR + (lutSize - 1) * pitch + 16;
  const mergeX = countX + 56 + 64;
  const bitsX = mergeX + 104 + 20;
  const width = bitsX + Math.max(...code.groups.map(({ bitCount }) => bitCount)) * BIT + 104;
  const height = TOP + (lutSize - 1) * ROW;
  const bitList = Array.from({ length: code.bitCount }, (_, bit) => (bits >> bit) & 1);
  const summary = `The selects ${selects.join(', ')} give the digits ${digits.join('')}, and from address 0 the bits ${bitList.join('')}.`;
  const headings = { Compare: FIRST_COMPARATOR, Count: countX, Merge: mergeX, Bits: bitsX };
  return (
    <svg
      ref={ref}
      className="lehmer-decoder"
      viewBox={`0 0 ${width} ${height}`}
      style={{ minWidth: 0.8 * width, maxWidth: 1.2 * width }}
      role="img"
      aria-label={summary}
    >
      {Object.entries(headings).map(([heading, x]) => (
        <text key={heading} className="quiet" x={x} y={16}>
          {heading}
        </text>
      ))}
      {selects.slice(0, -1).map((select, pin) => (
        <g key={select}>
          <text className="quiet" y={rowY(pin) + 4.5}>
            pin {pin}
          </text>
          <path d={`M${FIRST_COMPARATOR} ${rowY(pin)}H${countX}`} />
          {selects.slice(pin + 1).map((later, i) => (
            <Box key={later} x={FIRST_COMPARATOR + i * pitch} y={rowY(pin)} width={pitch - 6} on={select > later}>
              {`${select}\u2009${select > later ? '>' : '<'}\u2009${later}`}
            </Box>
          ))}
          <Box x={countX} y={rowY(pin)} width={56}>
            Σ = {digits[pin]}
          </Box>
        </g>
      ))}
      {code.groups.map(({ digits: places, firstBit, bitCount }) => {
        const y = rowY(Math.max(...places));
        const orders = places.map((place) => lutSize - place).sort((a, b) => a - b);
        return (
          <g key={firstBit}>
            {places.map((place) => (
              <path
                key={place}
                d={`M${countX + 56} ${rowY(place)}C${mergeX - 24} ${rowY(place)} ${countX + 80} ${y} ${mergeX} ${y}H${bitsX}`}
              />
            ))}
            <Box x={mergeX} y={y} width={104}>
              {orders.join(' × ')} values
            </Box>
            {Array.from({ length: bitCount }, (_, i) => firstBit + i).map((bit) => (
              <Box key={bit} x={bitsX + (bit - firstBit) * BIT} y={y} width={BIT - 3} on={bitList[bit] === 1}>
                {bitList[bit]}
              </Box>
            ))}
            <text className="quiet" x={bitsX + bitCount * BIT + 6} y={y + 4.5}>
              {bitCount === 1 ? `address ${firstBit}` : `${firstBit} to ${firstBit + bitCount - 1}`}
            </text>
          </g>
        );
      })}
    </svg>
  );
}
