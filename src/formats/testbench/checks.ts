/** The tasks of a testbench that compare, and that pass or fail it. */
import { verilogIdentifier } from '../verilog-names.ts';

/** A port of the source, with the testbench's expression for each bit from the least significant. */
export interface Connection {
  readonly name: string;
  readonly bits: readonly string[];
}

function stringLiteral(text: string): string {
  return `"${text.replace(/[^ -~]|`/g, '?').replace(/["\\]/g, '\\$&')}"`;
}

export function checks(inputs: readonly Connection[], outputs: readonly Connection[]): string[] {
  return [
    '  task fail;',
    '    begin finished = 1; $fatal(1, "the check failed"); end',
    '  endtask',
    '',
    '  final if (!finished) $fatal(1, "FAIL: the source ended the simulation in cycle %0d", cycle);',
    '',
    '  task check_widths;',
    '    begin',
    ...[...inputs, ...outputs].flatMap(({ name, bits }) => {
      const width = `$bits(source.${verilogIdentifier(name)})`;
      return [
        `      if (${width} != ${bits.length}) begin`,
        `        $display("FAIL: %0s has %0d bits in the source and ${bits.length} in the configuration: are the parameters and macros the same?", ${stringLiteral(name)}, ${width});`,
        '        fail;',
        '      end',
      ];
    }),
    '    end',
    '  endtask',
    '',
    '  // Long enough for any delays in the source to pass. v ^ v is 0 where v is known, and x elsewhere.',
    '  task settle;',
    '    begin',
    '      #10000;',
    '      if (comparing) begin',
    ...outputs.flatMap(({ name }, port) => [
      `        unseen${port} = unseen${port} & (source${port} ^ source${port});`,
      `        if ((source${port} ^ read_back${port}) !== (source${port} ^ source${port})) begin`,
      `          $display("FAIL: %0s differs in cycle %0d, at %0d ns: the source gives %b, the read-back %b", ${stringLiteral(name)}, cycle, $time, source${port}, read_back${port});`,
      '          fail;',
      '        end',
    ]),
    '      end',
    '    end',
    '  endtask',
    '',
    '  task conclude;',
    '    integer i, known;',
    '    begin',
    ...outputs.flatMap(({ name, bits }, port) => [
      '      known = 0;',
      `      for (i = 0; i < ${bits.length}; i = i + 1) known = known + ((unseen${port} >> i & 1'b1) === ${bits.length}'b0);`,
      `      if (known < ${bits.length}) $display("WARNING: %0d of the ${bits.length} bits of %0s were never known in the source", ${bits.length} - known, ${stringLiteral(name)});`,
      '      seen = seen + known;',
    ]),
    '      if (seen == 0) begin',
    '        $display("FAIL: nothing was compared, since no output of the source was ever known");',
    '        fail;',
    '      end',
    '      $display("PASS: %0d output bits agree over %0d cycles", seen, cycles);',
    '      finished = 1;',
    '      $finish;',
    '    end',
    '  endtask',
  ];
}
