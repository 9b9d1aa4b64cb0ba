module top(input [23:0] x, input [4:0] a, b, input signed [4:0] c, d,
           output reg [5:0] total, output reg [3:0] ones, counted, output reg [9:0] masked, chosen,
           output signed [7:0] three, output [5:0] lone, output below, at_most, above, at_least);
  integer i;
  always @* begin
    total = 0;
    for (i = 0; i < 6; i = i + 1) total = total + x[4*i +: 4];
  end
  always @* begin
    ones = 0;
    for (i = 0; i < 9; i = i + 1) ones = ones + x[i];
  end
  always @* begin
    counted = 0;
    for (i = 12; i < 21; i = i + 1) if (x[i]) counted = counted + 4'd1;
  end
  always @* begin
    masked = 0;
    for (i = 0; i < 5; i = i + 1) masked = masked + ((a & {5{b[i]}}) << i);
  end
  always @* begin
    chosen = 0;
    for (i = 0; i < 5; i = i + 1) if (x[i]) chosen = chosen + (b << i);
  end
  assign three = c - (d <<< 1) + $signed(x[5:0]);
  assign lone = a + b;
  assign below = a * b < x[9:0];
  assign at_most = c * d <= $signed(x[9:0]);
  assign above = x[3:0] * x[7:4] + a > 9'd100;
  assign at_least = x[13:8] + a >= b + 7'd20;
endmodule
