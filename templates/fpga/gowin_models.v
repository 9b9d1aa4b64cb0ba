// Gowin's ALU as nextpnr packs it, for the files that have mode 9. Gowin's own model and that of
// Yosys 0.23 leave I3 out of that mode, and agree with this one on all others.
module ALU (output SUM, COUT, input I0, I1, I3, CIN);
  parameter ALU_MODE = 0;
  // Whether the carry passes, and otherwise what it becomes.
  wire passes, made;
  assign {passes, made} =
      ALU_MODE == 0 ? {I0 ^ I1, I0} :
      ALU_MODE == 1 || ALU_MODE == 4 ? {I0 ^ ~I1, I0} :
      ALU_MODE == 2 ? {I0 ^ I1 ^ ~I3, I0} :
      ALU_MODE == 3 ? {I0 ^ ~I1, 1'b1} :
      ALU_MODE == 5 ? {I0 ^ ~I1, I1} :
      ALU_MODE == 6 ? {I0, 1'b0} :
      ALU_MODE == 7 ? {~I0, 1'b1} :
      ALU_MODE == 8 ? {I0 ^ ~I3, I0} :
      ALU_MODE == 9 ? {I0 & I1 ^ I3, I0 & I1} : 2'bxx;
  assign SUM = passes ^ CIN;
  assign COUT = passes ? CIN : made;
endmodule
