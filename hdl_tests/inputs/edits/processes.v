module top(input clk, s, input [1:0] op, input [3:0] a, b, c, input signed [4:0] d, e,
           output reg [7:0] arm, listed, output reg [8:0] chosen, output reg signed [11:0] spread, output [9:0] late);
  always @*
    case (op)
      2'd0: arm = a * b; // in an arm
      default: arm = {a, c};
    endcase

  always @(a or c) listed = a * c;

  reg [4:0] t;
  always @(posedge clk) begin
    t = a + b;
    if (s) t = {c, s};
    chosen <= t * c;
  end

  reg signed [9:0] product;
  always @(posedge clk) begin
    product = d * e;
    spread <= product + d;
  end

  wire [7:0] inner = b * b;
  assign late = inner + a;
endmodule
