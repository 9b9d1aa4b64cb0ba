// A package, packed arrays, an implicit connection and an assertion.
package sizes;
  localparam int WIDTH = 4;
endpackage

module rows (input logic [sizes::WIDTH-1:0] a, b, output logic [3:0][7:0] row);
  for (genvar i = 0; i < sizes::WIDTH; i++) begin : each
    assign row[i] = b[i] ? 8'(a) << i : '0;
  end
endmodule : rows

module mul (input logic [3:0] a, b, output logic [7:0] p);
  logic [3:0][7:0] row;
  rows partial (.*);
  always_comb begin
    p = '0;
    for (int i = 0; i < 4; i++) p += row[i];
    assert (p == a * b) else $error("wrong");
  end
endmodule : mul
