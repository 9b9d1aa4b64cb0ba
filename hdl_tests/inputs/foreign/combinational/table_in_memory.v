// Quarter squares from a memory that an initial block fills.
module mul (input [2:0] a, b, output [5:0] p);
  reg [5:0] quarter [0:15];
  integer i;
  initial for (i = 0; i < 16; i = i + 1) quarter[i] = i * i / 4;
  wire [3:0] sum = a + b, difference = a > b ? a - b : b - a;
  assign p = quarter[sum] - quarter[difference];
endmodule
