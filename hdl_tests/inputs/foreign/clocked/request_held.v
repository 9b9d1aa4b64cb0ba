// It works while `en` is 1, and starts anew only after `en` has been 0.
module held (input clk, rst_n, en, input [2:0] a, b, output reg [5:0] p, output ready);
  reg [1:0] step;
  always @(posedge clk or negedge rst_n)
    if (!rst_n) {step, p} <= 0;
    else if (!en) {step, p} <= 0;
    else if (!ready) begin
      p <= p + ({3'b0, a & {3{b[step]}}} << step);
      step <= step + 1;
    end
  assign ready = step == 3;
endmodule
