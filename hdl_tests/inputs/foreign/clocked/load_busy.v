// Radix-2 Booth without a reset. It goes on shifting after `busy` has fallen.
module booth (input clock, load, input signed [3:0] m, q, output [7:0] product, output busy);
  reg signed [4:0] high;
  reg [4:0] low;
  reg [2:0] count;
  wire signed [4:0] sum = low[1:0] == 2'b01 ? high + m : low[1:0] == 2'b10 ? high - m : high;
  always @(posedge clock)
    if (load) {high, low, count} <= {5'b0, q, 4'b0};
    else {high, low, count} <= {sum[4], sum, low[4:1], count + 3'd1};
  assign product = {high[3:0], low[4:1]};
  assign busy = count < 4;
endmodule
