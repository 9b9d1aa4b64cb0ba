`timescale 1ns / 1ps
// Scalar ports with the result first, gates with delays, and nets that are never declared.
module half (s, c, x, y);
  input x, y;
  output s, c;
  xor #2 (s, x, y);
  and #1 carry (c, x, y);
endmodule

module two_by_two (P3, P2, P1, P0, A1, A0, B1, B0);
  output P3, P2, P1, P0;
  input A1, A0, B1, B0;
  and (P0, A0, B0), (t1, A1, B0), (t2, A0, B1), (t3, A1, B1);
  half h1 (P1, c1, t1, t2), h2 (P2, P3, t3, c1);
endmodule
