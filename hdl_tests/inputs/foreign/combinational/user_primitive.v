// A primitive with a table, and a wire with two three-state drivers.
primitive both (out, x, y);
  output out;
  input x, y;
  table
    1 1 : 1;
    0 ? : 0;
    ? 0 : 0;
  endtable
endprimitive

module mul (input [1:0] a, b, output [3:0] p);
  wire [3:0] full = a * b;
  both (p[0], a[0], b[0]);
  assign p[3:1] = a[0] ? full[3:1] : 3'bz;
  assign p[3:1] = a[0] ? 3'bz : full[3:1];
endmodule
