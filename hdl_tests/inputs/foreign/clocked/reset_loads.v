// Repeated addition, which takes up to 31 cycles. The reset loads it, and there is no flag.
module adder_loop (input clk, rst, input [4:0] a, b, output reg [9:0] p);
  reg [4:0] left;
  always @(posedge clk)
    if (rst) {p, left} <= b;
    else if (left != 0) {p, left} <= {p + a, left - 5'd1};
endmodule
