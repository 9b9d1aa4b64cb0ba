// Parameters, generate loops, arrays of wires, an open port and a vector that feeds itself.
module ripple #(parameter N = 8) (input [N-1:0] x, y, input spare, output [N:0] sum);
  wire [N:0] carry;
  assign carry = {(x & y) | ((x ^ y) & carry[N-1:0]), 1'b0};
  assign sum = carry ^ {1'b0, x ^ y};
endmodule

module array #(parameter N = 4) (output [2*N-1:0] product, input [N-1:0] x, input [N-1:0] y);
  wire [N:0] sums [0:N];
  assign sums[0] = 0;
  genvar i;
  generate
    for (i = 0; i < N; i = i + 1) begin : rows
      ripple #(N) adder (.x(sums[i][N:1]), .y(x & {N{y[i]}}), .spare(), .sum(sums[i+1]));
      assign product[i] = sums[i+1][0];
    end
  endgenerate
  assign product[2*N-1:N] = sums[N][N:1];
endmodule
