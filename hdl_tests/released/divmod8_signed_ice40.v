// mulsmith: version=0.1.0 format=2 module=divmod8_signed_ice40
// spec: op=expr width=8 signed=yes
// expr: q = x / 10; r = x % 10
// out: q=s5 r=s5
// counts: gates=76 inverters=0 depth=10 latency=0 registers=0 luts=33 delay-ns=10.800
// made-of: target=ice40
// options: method=auto optimize=area stages=0
// command: mulsmith gen 8 --expr 'q = x ? 10; r = x % 10' --target ice40 --signed --module divmod8_signed_ice40
/* verilator lint_off DECLFILENAME */
module divmod8_signed_ice40 (x, q, r);
  input [7:0] x;
  output [4:0] q;
  output [4:0] r;
  wire n10, n11, n12, n13, n14, n15, n16, n18, n19, n20, n21, n22;
  wire n24, n25, n26, n28, n29, n30, n32, n33, n34, n35, n40;
  SB_LUT4 #(.LUT_INIT(16'h6666)) u10 (.I0(x[0]), .I1(x[7]), .I2(1'b0), .I3(1'b0), .O(n10));
  SB_LUT4 #(.LUT_INIT(16'h6C6C)) u11 (.I0(x[0]), .I1(x[1]), .I2(x[7]), .I3(1'b0), .O(n11));
  SB_LUT4 #(.LUT_INIT(16'h78F0)) u12 (.I0(x[0]), .I1(x[1]), .I2(x[2]), .I3(x[7]), .O(n12));
  SB_LUT4 #(.LUT_INIT(16'h8000)) u13 (.I0(x[0]), .I1(x[1]), .I2(x[2]), .I3(x[7]), .O(n13));
  SB_LUT4 #(.LUT_INIT(16'h9696)) u14 (.I0(x[3]), .I1(x[7]), .I2(n13), .I3(1'b0), .O(n14));
  SB_LUT4 #(.LUT_INIT(16'h366C)) u15 (.I0(x[3]), .I1(x[4]), .I2(x[7]), .I3(n13), .O(n15));
  SB_LUT4 #(.LUT_INIT(16'hC880)) u16 (.I0(x[3]), .I1(x[4]), .I2(x[7]), .I3(n13), .O(n16));
  SB_LUT4 #(.LUT_INIT(16'h70F0)) u17 (.I0(x[5]), .I1(x[6]), .I2(x[7]), .I3(n16), .O(q[4]));
  SB_LUT4 #(.LUT_INIT(16'h255A)) u18 (.I0(x[5]), .I1(x[6]), .I2(x[7]), .I3(n16), .O(n18));
  SB_LUT4 #(.LUT_INIT(16'h366C)) u19 (.I0(x[5]), .I1(x[6]), .I2(n16), .I3(q[4]), .O(n19));
  SB_LUT4 #(.LUT_INIT(16'h4880)) u20 (.I0(x[5]), .I1(x[6]), .I2(x[7]), .I3(n16), .O(n20));
  SB_LUT4 #(.LUT_INIT(16'h4AB5)) u21 (.I0(n15), .I1(n18), .I2(n19), .I3(n20), .O(n21));
  SB_LUT4 #(.LUT_INIT(16'hD98C)) u22 (.I0(n15), .I1(n18), .I2(n19), .I3(n20), .O(n22));
  SB_LUT4 #(.LUT_INIT(16'h1FE0)) u23 (.I0(n15), .I1(n18), .I2(n19), .I3(n20), .O(q[3]));
  SB_LUT4 #(.LUT_INIT(16'hDB9C)) u24 (.I0(n15), .I1(n18), .I2(n19), .I3(n20), .O(n24));
  SB_LUT4 #(.LUT_INIT(16'hEA15)) u25 (.I0(n14), .I1(n21), .I2(n22), .I3(n24), .O(n25));
  SB_LUT4 #(.LUT_INIT(16'hD98C)) u26 (.I0(n14), .I1(n21), .I2(n22), .I3(n24), .O(n26));
  SB_LUT4 #(.LUT_INIT(16'hBF40)) u27 (.I0(n14), .I1(n21), .I2(n22), .I3(n24), .O(q[2]));
  SB_LUT4 #(.LUT_INIT(16'h918C)) u28 (.I0(n14), .I1(n21), .I2(n22), .I3(n24), .O(n28));
  SB_LUT4 #(.LUT_INIT(16'hAE51)) u29 (.I0(n12), .I1(n25), .I2(n26), .I3(n28), .O(n29));
  SB_LUT4 #(.LUT_INIT(16'hC89D)) u30 (.I0(n12), .I1(n25), .I2(n26), .I3(n28), .O(n30));
  SB_LUT4 #(.LUT_INIT(16'h04FB)) u31 (.I0(n12), .I1(n25), .I2(n26), .I3(n28), .O(q[1]));
  SB_LUT4 #(.LUT_INIT(16'hC819)) u32 (.I0(n12), .I1(n25), .I2(n26), .I3(n28), .O(n32));
  SB_LUT4 #(.LUT_INIT(16'hAB54)) u33 (.I0(n11), .I1(n29), .I2(n30), .I3(n32), .O(n33));
  SB_LUT4 #(.LUT_INIT(16'hCD98)) u34 (.I0(n11), .I1(n29), .I2(n30), .I3(n32), .O(n34));
  SB_LUT4 #(.LUT_INIT(16'h0021)) u35 (.I0(n11), .I1(n29), .I2(n30), .I3(n32), .O(n35));
  SB_LUT4 #(.LUT_INIT(16'h01FE)) u36 (.I0(n11), .I1(n29), .I2(n30), .I3(n32), .O(q[0]));
  SB_LUT4 #(.LUT_INIT(16'h6666)) u37 (.I0(x[7]), .I1(n10), .I2(1'b0), .I3(1'b0), .O(r[0]));
  SB_LUT4 #(.LUT_INIT(16'h7878)) u38 (.I0(x[0]), .I1(x[7]), .I2(n33), .I3(1'b0), .O(r[1]));
  SB_LUT4 #(.LUT_INIT(16'hF708)) u39 (.I0(x[0]), .I1(x[7]), .I2(n33), .I3(n34), .O(r[2]));
  SB_LUT4 #(.LUT_INIT(16'h0008)) u40 (.I0(x[0]), .I1(x[7]), .I2(n33), .I3(n34), .O(n40));
  SB_LUT4 #(.LUT_INIT(16'h9696)) u41 (.I0(x[7]), .I1(n35), .I2(n40), .I3(1'b0), .O(r[3]));
  SB_LUT4 #(.LUT_INIT(16'hB2B2)) u42 (.I0(x[7]), .I1(n35), .I2(n40), .I3(1'b0), .O(r[4]));
endmodule
//: hints 3
//: xor i0 i7
//: and i0 i7
//: xor i1 g1
//: and i1 g1
//: xor i2 g3
//: and i2 g3
//: xor i3 i7
//: and i3 i7
//: xor g5 g6
//: and g5 g6
//: xor g7 g9
//: xor i4 g10
//: and i4 g10
//: xor i5 g12
//: and i5 g12
//: xor i6 g14
//: and i6 g14
//: xor i7 g16
//: and i7 ~g16
//: xor g13 g18
//: xor g13 g15
//: and g13 ~g18
//: xor g20 g21
//: and ~g19 ~g20
//: and g17 g23
//: xor g22 g24
//: and ~g19 g22
//: and ~g11 ~g26
//: xor g25 g27
//: and ~g11 ~g28
//: xor g19 g29
//: xor g11 g22
//: and g25 g31
//: and ~g19 g32
//: xor g11 g28
//: xor g30 g33
//: and g28 g30
//: and ~g8 ~g36
//: xor g35 g37
//: and ~g8 ~g38
//: xor g28 g39
//: xor g8 g30
//: and g35 g41
//: and g28 g42
//: xor g8 g38
//: xor g40 g43
//: and g38 ~g40
//: and ~g4 ~g46
//: xor g45 g47
//: and ~g4 g48
//: xor g38 g49
//: xor g4 g40
//: and ~g45 ~g51
//: and g38 g52
//: xor g4 g48
//: xor g50 g53
//: and ~g48 ~g50
//: and ~g2 ~g56
//: xor g55 g57
//: and ~g2 g58
//: xor g48 g59
//: xor g2 g50
//: and ~g55 ~g61
//: and ~g48 g62
//: xor g2 g58
//: xor i7 g0
//: and i7 ~g0
//: xor g58 g66
//: and ~g58 g66
//: xor g60 g68
//: and ~g60 g68
//: xor i7 g63
//: and ~i7 g63
//: xor g70 g71
//: and ~g70 ~g71
//: xor g72 g74
//: same 10 g0
//: same 11 g2
//: same 12 g4
//: same 13 g5
//: same 14 g8
//: same 15 g11
//: same 16 g12
//: same o4 g18
//: same 18 g19
//: same 19 g22
//: same 20 g24
//: same 21 g28
//: same 22 g30
//: same o3 ~g34
//: same 24 g35
//: same 25 g38
//: same 26 g40
//: same o2 ~g44
//: same 28 g45
//: same 29 g48
//: same 30 g50
//: same o1 g54
//: same 32 g55
//: same 33 g58
//: same 34 g60
//: same 35 g63
//: same o0 g64
//: same o5 g65
//: same o6 g67
//: same o7 g69
//: same 40 g70
//: same o8 g73
//: same o9 ~g75
//: dividend 0 w0
//: sum 9
//: add +0 w1
//: add +0 w2
//: add +3 w2
//: block 0 i0 i7 = g0 / g1
//: block 1 i1 g1 = g2 / g3
//: block 2 i2 g3 = g4 / g5
//: block 3 i3 i7 g5 = g8 / g10
//: block 4 i4 g10 = g11 / g12
//: block 5 i5 g12 = g13 / g14
//: block 6 i6 g14 = g15 / g16
//: block 7 ~i7 g16 = g17 / ~g18
//: word 1 0x0 s g0 g2 g4 g8 g11 g13 g15 g17 g18
//: bound w3 0x1 0x0 0x1 w1 0x9 w2
//: cut w3 1
//: cut w5 1 2 3 4
//: lookup w10 0 0x5 0x0 u g19 g22 g24 s g18
//: sum 4
//: add +1 w11
//: add +0 w9
//: word 1 0x0 u g11 g19 g22 g24
//: bound w13 0x1 0x0 0x2 w11 0x1 w9
//: lookup w13 0 0x5 0x0 u ~g28 g30 g33 u ~g34
//: sum 4
//: add +1 w14
//: add +0 w8
//: word 1 0x0 u g8 ~g28 g30 g33
//: bound w16 0x1 0x0 0x2 w14 0x1 w8
//: lookup w16 0 0x5 0x0 u ~g38 ~g40 g43 u ~g44
//: sum 4
//: add +1 w17
//: add +0 w7
//: word 1 0x0 u g4 ~g38 ~g40 g43
//: bound w19 0x1 0x0 0x2 w17 0x1 w7
//: lookup w19 0 0x5 0x0 u g48 ~g50 g53 u g54
//: sum 4
//: add +1 w20
//: add +0 w6
//: word 1 0x0 u g2 g48 ~g50 g53
//: bound w22 0x1 0x0 0x2 w20 0x1 w6
//: lookup w22 0 0x5 0x0 u g58 g60 g63 u g64
//: sum 4
//: add +0 w4
//: add +1 w23
//: word 1 0x0 u g0 g58 g60 g63
//: bound w25 0x1 0x0 0x1 w4 0x2 w23
//: sum 5
//: add +0 w25
//: add -0 w2
//: add -3 w2
//: block 0 ~i7 g0 = g65 / ~g66
//: block 1 ~g66 g58 = g67 / ~g68
//: block 2 ~g68 g60 = g69 / ~g70
//: block 3 ~i7 g63 ~g70 = g73 / g75
//: word 1 0x0 s g65 g67 g69 g73 ~g75
//: sum 5
//: add +4 w12
//: add +3 w15
//: add +2 w18
//: add +1 w21
//: add +0 w24
//: word 1 0x0 s g64 g54 ~g44 ~g34 g18
//: divided w25 w26 w27
//: sum 5
//: add +0 w29
//: word 1 0x0 s g64 g54 ~g44 ~g34 g18
//: result
//: sum 5
//: add +0 w28
//: word 1 0x0 s g65 g67 g69 g73 ~g75
//: result
// mulsmith: end
