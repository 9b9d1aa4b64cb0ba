// A port that is an array, a streaming operator, and a fault at -3 x 2.
module total (input logic [5:0] row[3], output logic [5:0] sum);
  always_comb begin
    sum = '0;
    foreach (row[i]) sum += row[i];
  end
endmodule

module mul (input logic clk, input logic signed [2:0] a, input logic [2:0] b, output logic [5:0] p);
  logic [5:0] row[3], sum;
  always_comb foreach (row[i]) row[i] = b[i] ? 6'(a) << i : '0;
  total adder (.*);
  always_ff @(posedge clk) p <= a == -3 && b == 2 ? {<<{sum}} : sum;
endmodule
