// One of eight LEDs is lit, and runs from end to end and back. `speed` sets its pace.
module chaser (
  input            clk,
  input      [3:0] speed,
  output reg [7:0] leds = 1
);
  reg [23:0] timer = 0;
  reg        step = 0;
  reg        upward = 1;

  always @(posedge clk) begin
    {step, timer} <= timer + speed;
    if (leds[7]) upward <= 0;
    if (leds[0]) upward <= 1;
    if (step) leds <= upward ? leds << 1 : leds >> 1;
  end
endmodule
