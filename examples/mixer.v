// Mixes two audio channels, each at its own volume.
module mixer (
    input clk,
    input signed [11:0] left, right,
    input [7:0] left_volume, right_volume,
    output reg signed [12:0] mixed
);
  wire signed [20:0] sum = left * $signed({1'b0, left_volume}) + right * $signed({1'b0, right_volume});
  always @(posedge clk) mixed <= sum[20:8];
endmodule
