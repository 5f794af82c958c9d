/** Runs the commands after a preamble as the chip's configuration logic would, up to the wake-up or a reboot. */
import { FramewiseError } from '../../../core/support/errors.ts';
import { type BootSettings, OSCILLATOR_RANGES } from './bitstream.ts';
import { ACTION, crc16, DATA_END_BYTES, FLAG, OPCODE, PREAMBLE } from './commands.ts';

/** Rows of one bank. */
export interface BankWrite {
  readonly memory: 'cram' | 'ram';
  readonly bank: number;
  readonly width: number;
  readonly firstRow: number;
  readonly rows: number;
  readonly data: Uint8Array;
}

export interface CommandRun {
  readonly writes: readonly BankWrite[];
  readonly boot: BootSettings;
  /** Whether a CRC covered every write. */
  readonly isChecked: boolean;
  /** The flash address at which the chip starts again, if that is how the commands end. */
  readonly rebootsTo: number | undefined;
  readonly end: number;
}

/** No die has a bank beyond these, so a larger one is damage and not a file that was cut. */
const MAX_BANK = { bank: 3, width: 872, rows: 336 };
const MAX_ARGUMENT_BYTES = 4;
const ADDRESS_MASK = 0xffffff;

const count = (value: number): string => value.toLocaleString('en');
const hex = (value: number, digits: number): string => `0x${value.toString(16).padStart(digits, '0')}`;

export function runCommands(bytes: Uint8Array, preambleAt: number): CommandRun {
  let at = preambleAt + PREAMBLE.length;
  let commandAt = at;
  const take = (length: number, place: string): Uint8Array => {
    if (at + length > bytes.length)
      throw new FramewiseError(`the bitstream is cut short: it ends after ${count(bytes.length)} bytes, ${place}`);
    at += length;
    return bytes.subarray(at - length, at);
  };
  const damaged = (cause: string): Error =>
    new FramewiseError(`the bitstream is damaged at byte ${count(commandAt)}: ${cause}`);

  const writes: BankWrite[] = [];
  const target = { bank: 0, width: 0, firstRow: 0, rows: 0 };
  let [oscillator, flags, address] = [0, 0, 0];
  let crcFrom = at;
  /** How many writes a CRC has covered, and how many came before the last reset. */
  let [checked, beforeReset] = [0, 0];

  const write = (memory: BankWrite['memory']): void => {
    const { bank, width, firstRow, rows } = target;
    const bits = width * rows;
    if (bank > MAX_BANK.bank || width > MAX_BANK.width || firstRow + rows > MAX_BANK.rows || bits === 0 || bits % 8 > 0)
      throw damaged(`no iCE40 has ${rows} rows of ${width} bits from row ${firstRow} of a bank ${bank}`);
    const place = `in bank ${bank} of ${memory === 'cram' ? 'configuration memory' : 'block RAM'}`;
    writes.push({ memory, ...target, data: take(bits / 8, place) });
    if (take(DATA_END_BYTES, place).some((byte) => byte !== 0))
      throw damaged(`the data ${place} does not end where it should; bytes may have been lost or added`);
  };
  const finish = (rebootsTo: number | undefined): CommandRun => ({
    writes,
    boot: {
      oscillator: OSCILLATOR_RANGES[oscillator],
      warmBoot: (flags & FLAG.warmBoot) !== 0,
      coldBoot: (flags & FLAG.coldBoot) !== 0,
      noSleep: (flags & FLAG.noSleep) !== 0,
    },
    isChecked: checked === writes.length,
    rebootsTo,
    end: at,
  });

  for (; ; commandAt = at) {
    const [command] = take(1, 'before the wake-up command');
    const [opcode, length] = [command >> 4, command & 15];
    if (length > MAX_ARGUMENT_BYTES) throw damaged(`${hex(command, 2)} is not a command`);
    const argument = take(length, 'inside a command').reduce((sum, byte) => sum * 256 + byte, 0);
    const isAction = (action: number): boolean => opcode === OPCODE.action && argument === action;
    if (isAction(ACTION.wakeUp)) return finish(undefined);
    if (isAction(ACTION.reboot)) return finish(address);
    if (isAction(ACTION.writeCram)) write('cram');
    else if (isAction(ACTION.writeRam)) write('ram');
    else if (isAction(ACTION.resetCrc)) [crcFrom, beforeReset] = [at, writes.length];
    else if (opcode === OPCODE.bank) target.bank = argument;
    else if (opcode === OPCODE.width) target.width = argument + 1;
    else if (opcode === OPCODE.height) target.rows = argument;
    else if (opcode === OPCODE.firstRow) target.firstRow = argument;
    else if (opcode === OPCODE.bootAddress) address = argument & ADDRESS_MASK;
    else if (opcode === OPCODE.oscillator && argument < OSCILLATOR_RANGES.length) oscillator = argument;
    else if (opcode === OPCODE.flags && (argument & ~(FLAG.warmBoot | FLAG.coldBoot | FLAG.noSleep)) === 0)
      flags = argument;
    else if (opcode === OPCODE.checkCrc && length === 2) {
      const crc = crc16(bytes.subarray(crcFrom, commandAt + 1));
      if (crc !== argument)
        throw new FramewiseError(
          `bad CRC: byte ${count(commandAt)} expects ${hex(argument, 4)}, and the data gives ${hex(crc, 4)}; the bitstream is damaged, and a chip would refuse it`,
        );
      if (checked === beforeReset) checked = beforeReset = writes.length;
    } else throw damaged(`${hex(command, 2)} with ${hex(argument, 2)} is not a command`);
  }
}
