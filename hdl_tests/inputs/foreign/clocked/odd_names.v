// Latency 1 on the falling edge. No name tells a pin's use, and `rst` is active low.
module m (input t, rst, k, input [2:0] u, v, output reg [5:0] w);
  always @(negedge t or negedge rst)
    if (!rst) w <= 0;
    else if (k) w <= u * v;
endmodule
