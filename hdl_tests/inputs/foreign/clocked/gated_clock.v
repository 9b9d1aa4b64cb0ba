// Latency 2. A latch and a gate make the clock of the first stage.
module m (input clk, en, input [2:0] a, b, output reg [5:0] p);
  reg open;
  reg [2:0] x, y;
  always @* if (!clk) open = en;
  wire gated = clk & open;
  always @(posedge gated) {x, y} <= {a, b};
  always @(posedge clk) p <= x * y;
endmodule
