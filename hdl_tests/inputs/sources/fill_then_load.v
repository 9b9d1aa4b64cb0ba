module top(input [1:0] k, input [7:0] b, output [15:0] p);
  reg [7:0] rom [0:3];
  integer i;
  initial begin
    for (i = 0; i < 4; i = i + 1) rom[i] = 0;
    $readmemh("rom.hex", rom);
  end
  assign p = rom[k] * b;
endmodule
