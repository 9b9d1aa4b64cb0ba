// Latency 3, with a valid bit, a stall, and an array for the stages.
module pipe (
    input logic clk_i, rst_ni, valid_i, stall_i,
    input logic signed [3:0] x_i, y_i,
    output logic signed [7:0] z_o,
    output logic valid_o
);
  logic [7:0] stage[3];
  logic [2:0] valid;
  always_ff @(posedge clk_i)
    if (!rst_ni) valid <= '0;
    else if (!stall_i) begin
      valid <= {valid[1:0], valid_i};
      if (valid_i) stage[0] <= x_i * y_i;
      for (int i = 1; i < 3; i++) stage[i] <= stage[i-1];
    end
  assign z_o = valid[2] ? stage[2] : '0;
  assign valid_o = valid[2];
endmodule
