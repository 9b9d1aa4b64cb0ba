// The result in two ports, a flag beside it, an enable, and an x that is never chosen.
module mul (input [3:0] rs, rt, input enable, output reg [3:0] hi, lo, output zero);
  always @* {hi, lo} = enable ? rs * rt : 8'bx;
  assign zero = {hi, lo} == 0;
endmodule
