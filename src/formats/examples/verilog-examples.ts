/** Verilog for the examples: short enough to read at a glance, and to change a line of. */

export function uartTransmitter(parity: 'even' | 'odd'): string {
  return `// Sends a byte as a start bit, eight data bits, a parity bit and a stop bit.
module uart_tx #(parameter CLOCKS_PER_BIT = 434) (
  input        clk,
  input        reset,
  input        send,
  input  [7:0] data,
  output       tx,
  output       busy
);
  wire parity = ${parity === 'even' ? '^data' : '~^data'};  // ${parity}

  reg [$clog2(CLOCKS_PER_BIT)-1:0] timer = 0;
  reg [3:0] bits_left = 0;
  reg [9:0] shifter = 10'h3ff;

  assign tx = shifter[0];
  assign busy = bits_left != 0;

  always @(posedge clk)
    if (reset) begin
      bits_left <= 0;
      shifter <= 10'h3ff;
    end else if (!busy) begin
      if (send) begin
        shifter <= {parity, data, 1'b0};
        bits_left <= 11;
        timer <= CLOCKS_PER_BIT - 1;
      end
    end else if (timer != 0) begin
      timer <= timer - 1;
    end else begin
      shifter <= {1'b1, shifter[9:1]};
      bits_left <= bits_left - 1;
      timer <= CLOCKS_PER_BIT - 1;
    end
endmodule
`;
}

function converter(name: string, comment: string, body: string): string {
  return `// ${comment}
module ${name} #(parameter WIDTH = 16) (
  input              clk,
  input              load,
  input  [WIDTH-1:0] value,
  output reg         out = 0
);
  reg [WIDTH-1:0] level = 0;
  reg [WIDTH-1:0] phase = 0;

  always @(posedge clk) begin
    if (load) level <= value;
${body}
  end
endmodule
`;
}

export function pulseWidthConverter(): string {
  const body = '    phase <= phase + 1;\n    out <= phase < level;';
  return converter('pwm', 'A one-bit DAC: one pulse a period, as wide as the level.', body);
}

export function deltaSigmaConverter(): string {
  const body = '    {out, phase} <= phase + level;';
  return converter('delta_sigma', 'A one-bit DAC: a pulse whenever the sum of the levels overflows.', body);
}
