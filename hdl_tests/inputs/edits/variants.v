module scaler #(parameter W = 4, parameter FAST = 1) (input [W-1:0] a, b, output [2*W-1:0] p, output [W-1:0] low);
  generate
    if (FAST) begin
      wire [W-1:0] flipped = ~b;
      assign p = a * flipped;
    end else begin
      assign p = {a, b};
    end
    if (W > 2) begin
      wire [W-1:0] both = a & b;
      assign low = both;
    end
  endgenerate
endmodule

module top(input s, input [5:0] a, b, c, output [7:0] p, output [11:0] q, r, y, output [3:0] l, output [5:0] m, n);
  scaler narrow(a[3:0], b[3:0], p, l);
  scaler #(6) wide(a, b, q, m);
  scaler #(6, 0) plain(a, c, r, n);
  assign y = s ? a * b : b * c;
endmodule
