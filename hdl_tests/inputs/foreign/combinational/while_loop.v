// The loop ends by its data, so only a simulator can run it.
module shift_add (input signed [3:0] x, input [0:2] y, output reg signed [6:0] z);
  reg [2:0] rest;
  reg signed [6:0] term;
  always @(x or y) begin
    z = 0;
    term = x;
    rest = y;
    while (rest != 0) begin
      if (rest[0]) z = z + term;
      term = term << 1;
      rest = rest >> 1;
    end
  end
endmodule
