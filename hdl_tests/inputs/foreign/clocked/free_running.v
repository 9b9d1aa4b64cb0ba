// It takes operands in every fifth cycle, with no pin to say when.
module looping (input clk, input [2:0] x, y, output reg [5:0] result);
  reg [2:0] state = 0, rest;
  reg [5:0] sum, term;
  always @(posedge clk) begin
    state <= state == 4 ? 0 : state + 1;
    case (state)
      0: {sum, term, rest} <= {9'b0, x, y};
      4: result <= sum;
      default: {sum, term, rest} <= {rest[0] ? sum + term : sum, term << 1, rest >> 1};
    endcase
  end
endmodule
