// Shift and add. It stops early when no bits are left, and the result lasts for one cycle.
module serial (input clk, reset, start, input [3:0] a, b, output reg [7:0] p, output reg done);
  reg [7:0] term;
  reg [3:0] rest;
  reg running;
  always @(posedge clk or posedge reset)
    if (reset) {running, done} <= 0;
    else if (running) begin
      if (rest[0]) p <= p + term;
      term <= term << 1;
      rest <= rest >> 1;
      {running, done} <= rest[3:1] == 0 ? 2'b01 : 2'b10;
    end else {running, done, p, term, rest} <= {start, 13'b0, a, b};
endmodule
