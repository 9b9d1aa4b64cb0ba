module scaler #(parameter N = 0, parameter ROM = "") (input [N-1:0] a, input [1:0] k, output [2*N-1:0] p);
  reg [N-1:0] rom [0:3];
  initial $readmemh(ROM, rom);
  assign p = a * rom[k];
endmodule
module top(input [7:0] a, input [1:0] k, output [15:0] p);
  scaler #(.N(8), .ROM("rom.hex")) u(.a(a), .k(k), .p(p));
endmodule
