module top(input clk, input [11:0] a, b, input signed [5:0] x, output [23:0] p, output reg [23:0] q, output signed [13:0] y);
  genvar i;
  generate
    for (i = 0; i < 3; i = i + 1) begin : lane
      reg [3:0] held;
      always @(posedge clk) held <= a[4*i +: 4];
      assign p[8*i +: 8] = held * b[4*i +: 4];
    end
  endgenerate

  integer k;
  always @(posedge clk)
    for (k = 0; k < 3; k = k + 1) q[8*k +: 8] <= a[4*k +: 4] * a[8-4*k +: 4];

  localparam [23:0] TAPS = {8'd37, 8'd4, 8'd91};
  reg signed [13:0] sums [0:3];
  initial sums[0] = 0;
  always @(posedge clk) sums[0] <= 0;
  generate
    for (i = 0; i < 3; i = i + 1) begin : tap
      always @(posedge clk) sums[i+1] <= sums[i] + x * $signed(TAPS[8*i +: 8]);
    end
  endgenerate
  assign y = sums[3];
endmodule
