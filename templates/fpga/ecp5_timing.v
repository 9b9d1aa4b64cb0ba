// For Yosys's techmap: the vendor's flip-flops have no timing arcs, and TRELLIS_FF has them.
module FD1S3AX (input D, CK, output Q);
  TRELLIS_FF #(.CEMUX("1")) ff (.CLK(CK), .LSR(1'b0), .DI(D), .Q(Q));
endmodule

module FD1P3AX (input D, SP, CK, output Q);
  TRELLIS_FF #(.CEMUX("CE")) ff (.CLK(CK), .LSR(1'b0), .CE(SP), .DI(D), .Q(Q));
endmodule

module FD1P3IX (input CD, D, SP, CK, output Q);
  TRELLIS_FF #(.CEMUX("CE")) ff (.CLK(CK), .LSR(CD), .CE(SP), .DI(D), .Q(Q));
endmodule
