module top(input [9:0] x, input signed [8:0] y, input [4:0] a, b,
           output [6:0] tens, output [3:0] digit, residue, output signed [8:0] third, rest, eighth,
           output [9:0] half, ratio, square, output signed [14:0] cube);
  assign tens = x / 10;
  assign digit = x % 10;
  assign residue = ({5'd0, a} * b) % 10'd13;
  assign third = y / 3;
  assign rest = y % -7;
  assign eighth = y / 8;
  assign half = x / 2;
  assign ratio = x / {a, 1'b1};
  assign square = a ** 2;
  assign cube = $signed(b) ** 3;
endmodule
