module top(input clk, input signed [5:0] a, b, c, output [5:0] p, output reg [5:0] q, r);
  function signed [5:0] scale(input signed [5:0] x, y);
    reg signed [11:0] full;
    begin
      full = x * y;
      scale = full[10:5];
    end
  endfunction

  function [5:0] clip(input [4:0] x, y);
    reg [9:0] full;
    begin
      full = x * y + 10'd3;
      if (full[9:6] != 0) clip = 6'h3f; else clip = full[5:0];
    end
  endfunction

  assign p = scale(a, b);
  always @(posedge clk) begin
    q <= scale(b, c) ^ a;
    r <= clip(a[4:0], c[5:1]);
  end
endmodule
