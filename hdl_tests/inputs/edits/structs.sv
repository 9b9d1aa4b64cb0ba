package pairs;
  typedef struct packed { logic signed [4:0] re, im; } pair_t;
endpackage

module top import pairs::*; (input logic clk, input pair_t x, y, input logic [2:0][3:0] v, w,
                             output logic signed [10:0] re, im, output logic [9:0] total, ends);
  always_ff @(posedge clk) begin
    re <= x.re * y.re - x.im * y.im;
    im <= x.re * y.im + x.im * y.re;
  end

  logic [7:0] outer;
  assign outer = v[0] * v[2];
  assign ends = 10'(outer) + 10'(y);

  always_comb begin
    total = '0;
    for (int i = 0; i < 2; i++) total += 10'(w[i] * w[i+1]);
  end
endmodule
