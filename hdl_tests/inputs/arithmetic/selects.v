module top(input clk, clear, s, t, input signed [4:0] a, b, c, d, e, f, input signed [11:0] x, y,
           output reg signed [11:0] sum, output signed [11:0] gated, negated, either);
  wire signed [11:0] start = clear ? 12'sd0 : sum;
  initial sum = 0;
  always @(posedge clk)
    if (s) sum <= start - a * b;
    else sum <= start + a * b;
  assign gated = x + (t ? c * d : 12'sd0);
  wire signed [11:0] product = e * f;
  assign negated = y + (s ? -product : product);
  assign either = t ? a * f + x : a * f + y;
endmodule
