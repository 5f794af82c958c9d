/**
 * nextpnr's database gives pins and types of site by number alone. These are their names in the order of those
 * numbers, for the version that package.json pins. A test compares every pin with IceStorm's own database.
 */
import { upTo } from '../../../core/support/up-to.ts';
import type { SiteKind } from '../chip/chipdb.ts';

/** `A_<16` is `A_0` to `A_15`; `A_~16` is the same in alphabetical order. */
const PINS = `
  I<4 O LO CIN COUT CEN CLK SR
  MASK_<16 RDATA_<16 WDATA_<16 WADDR_<11 RADDR_<11 WCLK WCLKE WE RCLK RCLKE RE
  PACKAGE_PIN LATCH_INPUT_VALUE CLOCK_ENABLE INPUT_CLK OUTPUT_CLK OUTPUT_ENABLE D_OUT_<2 D_IN_<2
  USER_SIGNAL_TO_GLOBAL_BUFFER GLOBAL_BUFFER_OUTPUT
  REFERENCECLK EXTFEEDBACK DYNAMICDELAY_<8 LOCK PLLOUT_A PLLOUT_B PLLOUT_A_GLOBAL PLLOUT_B_GLOBAL BYPASS RESETB
  LATCHINPUTVALUE SDO SDI SCLK
  BOOT S<2
  ADDSUBBOT ADDSUBTOP AHOLD A_~16 BHOLD B_~16 CE CHOLD CI CO C_~16 DHOLD D_~16 IRSTBOT IRSTTOP OHOLDBOT OHOLDTOP
  OLOADBOT OLOADTOP ORSTBOT ORSTTOP O_~32 SIGNEXTIN SIGNEXTOUT ACCUMCI ACCUMCO
  CLKHF CLKHFEN CLKHFPU CLKHF_FABRIC TRIM<10
  CLKLF CLKLFEN CLKLFPU CLKLF_FABRIC
  I2CIRQ I2CWKUP SBACKO SBADRI<8 SBCLKI SBDATI<8 SBDATO<8 SBRWI SBSTBI SCLI SCLO SCLOE SDAI SDAO SDAOE
  MCSNO<4 MCSNOE<4 MI MO MOE SCKI SCKO SCKOE SCSNI SI SO SOE SPIIRQ SPIWKUP
  PU_ENB WEAK_PU_ENB
  LEDDADDR<4 LEDDCLK LEDDCS LEDDDAT<8 LEDDDEN LEDDEXE LEDDON PWMOUT<3
  LEDPU EN RGBPU CURREN RGB0PWM RGB1PWM RGB2PWM RGBLEDEN RGB<3
  ADDRESS_~14 CHIPSELECT CLOCK DATAIN_~16 DATAOUT_~16 MASKWREN_<4 POWEROFF SLEEP STANDBY WREN`;

/** The gap is a block of a die that is not supported. */
const SITES: readonly (SiteKind | undefined)[] = [
  ...(['logic', 'ram', 'pad', 'globalBuffer', 'pll', 'warmBoot', 'mac16', 'hfOsc', 'lfOsc'] as const),
  undefined,
  ...(['i2c', 'spi', 'i3c', 'ledda', 'rgba', 'spram'] as const),
];

const PIN_NAMES = PINS.trim()
  .split(/\s+/)
  .flatMap((word) => {
    const [stem, order, count] = word.split(/([<~])/);
    if (order === undefined) return [stem];
    const names = upTo(Number(count)).map((index) => stem + index);
    return order === '~' ? names.toSorted() : names;
  });

function known<Name>(name: Name | undefined, id: number): Name {
  if (name === undefined) throw new Error(`nextpnr's database has a name, number ${id}, that is not known`);
  return name;
}

export function pinNamed(id: number): string {
  return known(PIN_NAMES[id - 1], id);
}

export function siteKindNamed(id: number): SiteKind {
  return known(SITES[id - 1 - PIN_NAMES.length], id);
}
