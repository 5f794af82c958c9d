/** Tells whose bitstream a file is, for the message that it cannot be read. */

/** Enough for a header and the padding after it. */
const OPENING_BYTES = 4096;

/** Over the file's opening, a character for each byte. */
const SIGNS: readonly (readonly [what: string, sign: RegExp])[] = [
  // The sync word as it is, with its bytes in the other order, and with each byte's bits reversed.
  [
    'a Xilinx bitstream',
    /^Xilinx ASCII Bitstream|^\0\t\cO\xf0|\xff(\xaa\x99\x55\x66|\x66\x55\x99\xaa|\x55\x99\xaa\x66)/,
  ],
  ['a Xilinx Zynq boot image', /^.{32}\x66\x55\x99\xaaXNLX/s],
  ['a Lattice ECP5, MachXO or Nexus bitstream', /^LSCC|\xff\xff[\xbd\xba\xbf]\xb3/],
  ['a Lattice ECP5 or MachXO configuration of Project Trellis', /^\s*\.device\s+(LFE5|LCMXO)/m],
  ['a Gowin bitstream', /\xff\xff\xa5\xc3|^1{16,}\r?\n1010010111000011\r?\n|^\/\/.*Gowin/m],
  ['an Intel (Altera) programming file', /^[SP]OF\0|^JIC\0|^\xff{16,}(\x6a|\x56\xef)/],
  ['a JEDEC fuse file', /^\cB|\*\s*QF\d+\*/],
  ['an Intel HEX file (objcopy -I ihex -O binary gives its bytes)', /^:[\dA-F]{10,}\r?\n/i],
];

export function foreignBitstream(bytes: Uint8Array): string | undefined {
  const opening = String.fromCharCode(...bytes.subarray(0, OPENING_BYTES));
  return SIGNS.find(([, sign]) => sign.test(opening))?.[0];
}
