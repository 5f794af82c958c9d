// The two halves of eight LEDs fade in and out in turns, by pulse-width modulation. `speed` sets their pace.
module fader (
  input            clk,
  input      [3:0] speed,
  output reg [7:0] leds = 0
);
  reg  [26:0] phase = 0;
  reg  [7:0]  ramp = 0;
  wire [7:0]  level = phase[26] ? ~phase[25:18] : phase[25:18];

  always @(posedge clk) begin
    phase <= phase + speed;
    ramp <= ramp + 1;
    leds <= ramp < level ? 8'hf0 : 8'h0f;
  end
endmodule
