// mulsmith: version=0.1.0 format=2 module=mul12_signed_ecp5_dsp1
// spec: op=mul width=12 signed=yes out-bits=24
// counts: gates=0 inverters=0 depth=0 latency=0 registers=0 luts=0 dsps=1 delay-ns=5.200
// made-of: target=ecp5
// options: method=auto optimize=area stages=0
// command: mulsmith gen 12 --target ecp5 --dsp 1 --signed
/* verilator lint_off DECLFILENAME */
/* verilator lint_off UNUSED */
module mul12_signed_ecp5_dsp1 (a, b, p);
  input [11:0] a;
  input [11:0] b;
  output [23:0] p;
  wire n50, n51, n52, n53, n54, n55, n56, n57, n58, n59, n60, n61;
  MULT18X18D #(.REG_OUTPUT_CLK("NONE")) u26 (.A0(a[0]), .A1(a[1]), .A2(a[2]), .A3(a[3]), .A4(a[4]), .A5(a[5]), .A6(a[6]), .A7(a[7]), .A8(a[8]), .A9(a[9]), .A10(a[10]), .A11(a[11]), .A12(a[11]), .A13(a[11]), .A14(a[11]), .A15(a[11]), .A16(a[11]), .A17(a[11]), .B0(b[0]), .B1(b[1]), .B2(b[2]), .B3(b[3]), .B4(b[4]), .B5(b[5]), .B6(b[6]), .B7(b[7]), .B8(b[8]), .B9(b[9]), .B10(b[10]), .B11(b[11]), .B12(b[11]), .B13(b[11]), .B14(b[11]), .B15(b[11]), .B16(b[11]), .B17(b[11]), .SIGNEDA(1'b1), .SIGNEDB(1'b1), .C0(1'b0), .C1(1'b0), .C2(1'b0), .C3(1'b0), .C4(1'b0), .C5(1'b0), .C6(1'b0), .C7(1'b0), .C8(1'b0), .C9(1'b0), .C10(1'b0), .C11(1'b0), .C12(1'b0), .C13(1'b0), .C14(1'b0), .C15(1'b0), .C16(1'b0), .C17(1'b0), .SOURCEA(1'b0), .SOURCEB(1'b0), .RST0(1'b0), .CLK0(1'b0), .CE0(1'b0), .P0(p[0]), .P1(p[1]), .P2(p[2]), .P3(p[3]), .P4(p[4]), .P5(p[5]), .P6(p[6]), .P7(p[7]), .P8(p[8]), .P9(p[9]), .P10(p[10]), .P11(p[11]), .P12(p[12]), .P13(p[13]), .P14(p[14]), .P15(p[15]), .P16(p[16]), .P17(p[17]), .P18(p[18]), .P19(p[19]), .P20(p[20]), .P21(p[21]), .P22(p[22]), .P23(p[23]), .P24(n50), .P25(n51), .P26(n52), .P27(n53), .P28(n54), .P29(n55), .P30(n56), .P31(n57), .P32(n58), .P33(n59), .P34(n60), .P35(n61));
endmodule
//: hints 2
//: sum 24
//: product +0 w0 w1
//: dsp +0 w2 w3 s o0 o1 o2 o3 o4 o5 o6 o7 o8 o9 o10 o11 o12 o13 o14 o15 o16 o17 o18 o19 o20 o21 o22 o23
//: done
//: block 23 ~k0 ~o23 k0 = o23 / ~o23
//: word 1 0x0 s o0 o1 o2 o3 o4 o5 o6 o7 o8 o9 o10 o11 o12 o13 o14 o15 o16 o17 o18 o19 o20 o21 o22 o23
// mulsmith: end
