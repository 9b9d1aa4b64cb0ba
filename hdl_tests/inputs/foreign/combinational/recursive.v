// A module that halves its operands until one bit is left.
module vedic #(parameter N = 4) (input [N-1:0] a, b, output [2*N-1:0] p);
  generate
    if (N == 1) assign p = a & b;
    else begin
      wire [N-1:0] ll, lh, hl, hh;
      vedic #(N / 2) m0 (a[N/2-1:0], b[N/2-1:0], ll);
      vedic #(N / 2) m1 (a[N/2-1:0], b[N-1:N/2], lh);
      vedic #(N / 2) m2 (a[N-1:N/2], b[N/2-1:0], hl);
      vedic #(N / 2) m3 (a[N-1:N/2], b[N-1:N/2], hh);
      assign p = {hh, ll} + (lh + hl << N / 2);
    end
  endgenerate
endmodule
