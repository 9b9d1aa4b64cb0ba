// A process that waits for edges, which only a simulator can run.
module waits (input clk, go, input [2:0] a, b, output reg [5:0] p, output reg finished);
  initial forever begin
    @(posedge clk);
    if (go) begin
      finished <= 0;
      repeat (3) @(posedge clk);
      p <= #1 a * b;
      finished <= 1;
    end
  end
endmodule
