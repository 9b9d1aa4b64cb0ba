// Modules by mulsmith, layout 1. `mulsmith check` with --prove proves each of them again.
`default_nettype wire
/* verilator lint_off DECLFILENAME */
/* verilator lint_off UNUSED */
/* verilator lint_off WIDTH */
`ifdef MULSMITH_BEHAVIOURAL
(* mulsmith = "skip" *)
module mulsmith_3615df950c (x0, x1, y0);
  input [4:0] x0;
  input [4:0] x1;
  output [8:0] y0;
  assign y0 = ($signed(x0[4:0]) * $signed(x1[4:0]) + $signed(x0[4:0]));
endmodule
(* mulsmith = "skip" *)
module mulsmith_fdf36cbf5f (x0, x1, x2, x3, y0, y1, y2, y3);
  input [3:0] x0;
  input [3:0] x1;
  input [3:0] x2;
  input [4:0] x3;
  output [7:0] y0;
  output [7:0] y1;
  output [8:0] y2;
  output [7:0] y3;
  assign y0 = x0[3:0] * x1[3:0];
  assign y1 = x0[3:0] * x2[3:0];
  assign y2 = x2[3:0] * x3[4:0];
  assign y3 = (x1[3:0] * x1[3:0] + x0[3:0]);
endmodule
`else
// mulsmith: version=0.1.0 format=2 module=mulsmith_3615df950c
// spec: op=expr width=1 signed=no
// expr: y0 = x0*x1 + x0
// in: x0=s5 x1=s5
// out: y0=s9
// counts: gates=138 inverters=0 depth=5 latency=0 registers=0 luts=25 delay-ns=8.560
// made-of: target=ice40
// options: method=auto optimize=area stages=0
// command: mulsmith gen 1 --expr 'y0 = x0*x1 + x0' --in x0=s5 --in x1=s5 --target ice40 --module mulsmith_3615df950c
/* verilator lint_off DECLFILENAME */
module mulsmith_3615df950c (x0, x1, y0);
  input [4:0] x0;
  input [4:0] x1;
  output [8:0] y0;
  wire n13, n14, n15, n16, n17, n18, n19, n20, n22, n23, n24, n25;
  wire n26, n27, n28, n29, n31, n32, n33, n34, n35, n36, n37, n38;
  wire n40, n41, n42, n43, n44, n45, n46, n47, n49, n51, n53, n55;
  SB_LUT4 #(.LUT_INIT(16'h4444)) u12 (.I0(x1[0]), .I1(x0[0]), .I2(x0[0]), .I3(1'b0), .O(y0[0]));
  SB_CARRY u13 (.I0(x0[0]), .I1(x0[0]), .CI(1'b0), .CO(n13));
  SB_LUT4 #(.LUT_INIT(16'hEE44)) u14 (.I0(x1[0]), .I1(x0[1]), .I2(x0[1]), .I3(n13), .O(n14));
  SB_CARRY u15 (.I0(x0[1]), .I1(x0[1]), .CI(n13), .CO(n15));
  SB_LUT4 #(.LUT_INIT(16'hEE44)) u16 (.I0(x1[0]), .I1(x0[2]), .I2(x0[2]), .I3(n15), .O(n16));
  SB_CARRY u17 (.I0(x0[2]), .I1(x0[2]), .CI(n15), .CO(n17));
  SB_LUT4 #(.LUT_INIT(16'hEE44)) u18 (.I0(x1[0]), .I1(x0[3]), .I2(x0[3]), .I3(n17), .O(n18));
  SB_CARRY u19 (.I0(x0[3]), .I1(x0[3]), .CI(n17), .CO(n19));
  SB_LUT4 #(.LUT_INIT(16'hEE44)) u20 (.I0(x1[0]), .I1(x0[4]), .I2(x0[4]), .I3(n19), .O(n20));
  SB_LUT4 #(.LUT_INIT(16'h6C6C)) u21 (.I0(x1[1]), .I1(n14), .I2(x0[0]), .I3(1'b0), .O(y0[1]));
  SB_CARRY u22 (.I0(n14), .I1(x0[0]), .CI(1'b0), .CO(n22));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u23 (.I0(x1[1]), .I1(n16), .I2(x0[1]), .I3(n22), .O(n23));
  SB_CARRY u24 (.I0(n16), .I1(x0[1]), .CI(n22), .CO(n24));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u25 (.I0(x1[1]), .I1(n18), .I2(x0[2]), .I3(n24), .O(n25));
  SB_CARRY u26 (.I0(n18), .I1(x0[2]), .CI(n24), .CO(n26));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u27 (.I0(x1[1]), .I1(n20), .I2(x0[3]), .I3(n26), .O(n27));
  SB_CARRY u28 (.I0(n20), .I1(x0[3]), .CI(n26), .CO(n28));
  SB_LUT4 #(.LUT_INIT(16'hEE44)) u29 (.I0(x1[1]), .I1(x0[4]), .I2(x0[4]), .I3(n28), .O(n29));
  SB_LUT4 #(.LUT_INIT(16'h6C6C)) u30 (.I0(x1[2]), .I1(n23), .I2(x0[0]), .I3(1'b0), .O(y0[2]));
  SB_CARRY u31 (.I0(n23), .I1(x0[0]), .CI(1'b0), .CO(n31));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u32 (.I0(x1[2]), .I1(n25), .I2(x0[1]), .I3(n31), .O(n32));
  SB_CARRY u33 (.I0(n25), .I1(x0[1]), .CI(n31), .CO(n33));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u34 (.I0(x1[2]), .I1(n27), .I2(x0[2]), .I3(n33), .O(n34));
  SB_CARRY u35 (.I0(n27), .I1(x0[2]), .CI(n33), .CO(n35));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u36 (.I0(x1[2]), .I1(n29), .I2(x0[3]), .I3(n35), .O(n36));
  SB_CARRY u37 (.I0(n29), .I1(x0[3]), .CI(n35), .CO(n37));
  SB_LUT4 #(.LUT_INIT(16'hEE44)) u38 (.I0(x1[2]), .I1(x0[4]), .I2(x0[4]), .I3(n37), .O(n38));
  SB_LUT4 #(.LUT_INIT(16'h6C6C)) u39 (.I0(x1[3]), .I1(n32), .I2(x0[0]), .I3(1'b0), .O(y0[3]));
  SB_CARRY u40 (.I0(n32), .I1(x0[0]), .CI(1'b0), .CO(n40));
  SB_LUT4 #(.LUT_INIT(16'h3993)) u41 (.I0(x1[3]), .I1(n34), .I2(x0[1]), .I3(n40), .O(n41));
  SB_CARRY u42 (.I0(n34), .I1(x0[1]), .CI(n40), .CO(n42));
  SB_LUT4 #(.LUT_INIT(16'h3993)) u43 (.I0(x1[3]), .I1(n36), .I2(x0[2]), .I3(n42), .O(n43));
  SB_CARRY u44 (.I0(n36), .I1(x0[2]), .CI(n42), .CO(n44));
  SB_LUT4 #(.LUT_INIT(16'h3993)) u45 (.I0(x1[3]), .I1(n38), .I2(x0[3]), .I3(n44), .O(n45));
  SB_CARRY u46 (.I0(n38), .I1(x0[3]), .CI(n44), .CO(n46));
  SB_LUT4 #(.LUT_INIT(16'h11BB)) u47 (.I0(x1[3]), .I1(x0[4]), .I2(x0[4]), .I3(n46), .O(n47));
  SB_LUT4 #(.LUT_INIT(16'h9393)) u48 (.I0(x1[4]), .I1(n41), .I2(x0[0]), .I3(1'b0), .O(y0[4]));
  SB_CARRY u49 (.I0(n41), .I1(x0[0]), .CI(1'b0), .CO(n49));
  SB_LUT4 #(.LUT_INIT(16'h3993)) u50 (.I0(x1[4]), .I1(n43), .I2(x0[1]), .I3(n49), .O(y0[5]));
  SB_CARRY u51 (.I0(n43), .I1(x0[1]), .CI(n49), .CO(n51));
  SB_LUT4 #(.LUT_INIT(16'h3993)) u52 (.I0(x1[4]), .I1(n45), .I2(x0[2]), .I3(n51), .O(y0[6]));
  SB_CARRY u53 (.I0(n45), .I1(x0[2]), .CI(n51), .CO(n53));
  SB_LUT4 #(.LUT_INIT(16'h3993)) u54 (.I0(x1[4]), .I1(n47), .I2(x0[3]), .I3(n53), .O(y0[7]));
  SB_CARRY u55 (.I0(n47), .I1(x0[3]), .CI(n53), .CO(n55));
  SB_LUT4 #(.LUT_INIT(16'hEE44)) u56 (.I0(x1[4]), .I1(x0[4]), .I2(x0[4]), .I3(n55), .O(y0[8]));
endmodule
//: hints 2
//: and i0 i5
//: and i1 i5
//: and i2 i5
//: and i3 i5
//: and i4 i5
//: and i0 i6
//: and i1 i6
//: and i2 i6
//: and i3 i6
//: and i4 i6
//: and i0 i7
//: and i1 i7
//: and i2 i7
//: and i3 i7
//: and i4 i7
//: and i0 i8
//: and i1 i8
//: and i2 i8
//: and i3 i8
//: and i4 i8
//: and i0 i9
//: and i1 i9
//: and i2 i9
//: and i3 i9
//: and i4 i9
//: xor i0 g0
//: xor i1 g1
//: xor g0 g26
//: xor i2 g2
//: xor g1 g28
//: xor i3 g3
//: xor g2 g30
//: xor i4 g4
//: xor g3 g32
//: xor g5 g27
//: and i0 g27
//: and i6 g35
//: xor g6 g29
//: xor g36 g37
//: xor g29 g35
//: and i1 g39
//: and g29 ~g39
//: and ~g40 ~g41
//: and i6 ~g42
//: xor g7 g31
//: xor g43 g44
//: xor g31 g42
//: and i2 ~g46
//: and g31 g46
//: and ~g47 ~g48
//: and i6 ~g49
//: xor g8 g33
//: xor g50 g51
//: xor g33 g49
//: and i3 ~g53
//: and g33 g53
//: and ~g54 ~g55
//: and i6 ~g56
//: xor i4 g9
//: xor g57 g58
//: xor g10 g38
//: and i0 g38
//: and i7 g61
//: xor g11 g45
//: xor g62 g63
//: xor g45 g61
//: and i1 g65
//: and g45 ~g65
//: and ~g66 ~g67
//: and i7 ~g68
//: xor g12 g52
//: xor g69 g70
//: xor g52 g68
//: and i2 ~g72
//: and g52 g72
//: and ~g73 ~g74
//: and i7 ~g75
//: xor g13 g59
//: xor g76 g77
//: xor g59 g75
//: and i3 ~g79
//: and g59 g79
//: and ~g80 ~g81
//: and i7 ~g82
//: xor i4 g14
//: xor g83 g84
//: xor g15 g64
//: and i0 g64
//: and i8 g87
//: xor g16 g71
//: xor g88 g89
//: xor g71 g87
//: and i1 g91
//: and g71 ~g91
//: and ~g92 ~g93
//: and i8 ~g94
//: xor g17 g78
//: xor g95 g96
//: xor g78 g94
//: and i2 ~g98
//: and g78 g98
//: and ~g99 ~g100
//: and i8 ~g101
//: xor g18 g85
//: xor g102 g103
//: xor g85 g101
//: and i3 ~g105
//: and g85 g105
//: and ~g106 ~g107
//: and i8 ~g108
//: xor i4 g19
//: xor g109 g110
//: xor g20 g90
//: and i0 ~g90
//: and i9 g113
//: xor g21 g97
//: xor g114 g115
//: xor g97 g113
//: and ~i1 ~g117
//: and g97 g117
//: and ~g118 ~g119
//: and i9 g120
//: xor g22 g104
//: xor g121 g122
//: xor g104 g120
//: and ~i2 ~g124
//: and g104 g124
//: and ~g125 ~g126
//: and i9 g127
//: xor g23 g111
//: xor g128 g129
//: xor g111 g127
//: and ~i3 ~g131
//: and g111 g131
//: and ~g132 ~g133
//: and i9 g134
//: xor i4 g24
//: xor g135 g136
//: xor i4 g134
//: xor i4 g138
//: and i9 ~g139
//: and ~i4 ~i9
//: and ~g140 ~g141
//: same o0 g25
//: same 13 i0
//: same 14 g27
//: same 15 i1
//: same 16 g29
//: same 17 i2
//: same 18 g31
//: same 19 i3
//: same 20 g33
//: same o1 g34
//: same 22 g35
//: same 23 g38
//: same 24 ~g42
//: same 25 g45
//: same 26 ~g49
//: same 27 g52
//: same 28 ~g56
//: same 29 g59
//: same o2 g60
//: same 31 g61
//: same 32 g64
//: same 33 ~g68
//: same 34 g71
//: same 35 ~g75
//: same 36 g78
//: same 37 ~g82
//: same 38 g85
//: same o3 g86
//: same 40 g87
//: same 41 ~g90
//: same 42 ~g94
//: same 43 ~g97
//: same 44 ~g101
//: same 45 ~g104
//: same 46 ~g108
//: same 47 ~g111
//: same o4 g112
//: same 49 g113
//: same o5 g116
//: same 51 g120
//: same o6 g123
//: same 53 g127
//: same o7 g130
//: same 55 g134
//: same o8 g137
//: sum 9
//: product +0 w0 w1 1 2 3 4
//: row +0 w3 / 0 +0 w2 k0 s g0 g1 g2 g3 g4
//: row +1 w4 / 0 +0 w2 k0 s g5 g6 g7 g8 g9
//: row +2 w5 / 0 +0 w2 k0 s g10 g11 g12 g13 g14
//: row +3 w6 / 0 +0 w2 k0 s g15 g16 g17 g18 g19
//: row -4 w7 / 0 +0 w2 k0 s g20 g21 g22 g23 g24
//: done
//: add +0 w0
//: block 0 i0 g0 k0 = g25 / g0
//: block 1 i1 g1 g0 = g27 / g1
//: block 2 i2 g2 g1 = g29 / g2
//: block 3 i3 g3 g2 = g31 / g3
//: block 4 ~i4 ~g4 g3 = g33 / ~i4
//: block 1 g27 g5 k0 = g34 / g36
//: block 2 g29 g6 g36 = g38 / g43
//: block 3 g31 g7 g43 = g45 / g50
//: block 4 g33 g8 g50 = g52 / g57
//: block 5 ~i4 ~g9 g57 = g59 / ~i4
//: block 2 g38 g10 k0 = g60 / g62
//: block 3 g45 g11 g62 = g64 / g69
//: block 4 g52 g12 g69 = g71 / g76
//: block 5 g59 g13 g76 = g78 / g83
//: block 6 ~i4 ~g14 g83 = g85 / ~i4
//: block 3 g64 g15 k0 = g86 / g88
//: block 4 g71 g16 g88 = g90 / g95
//: block 5 g78 g17 g95 = g97 / g102
//: block 6 g85 g18 g102 = g104 / g109
//: block 7 ~i4 ~g19 g109 = g111 / ~i4
//: block 4 g90 ~g20 ~k0 = g112 / ~g114
//: block 5 g97 ~g21 ~g114 = g116 / ~g121
//: block 6 g104 ~g22 ~g121 = g123 / ~g128
//: block 7 g111 ~g23 ~g128 = g130 / ~g135
//: block 8 ~i4 g24 ~g135 = g137 / ~g142
//: word 1 0x0 s g25 g34 g60 g86 g112 g116 g123 g130 g137
// mulsmith: end
// mulsmith: version=0.1.0 format=2 module=mulsmith_fdf36cbf5f
// spec: op=expr width=1 signed=no
// expr: y0 = x0*x1; y1 = x0*x2; y2 = x2*x3; y3 = x1*x1 + x0
// in: x0=u4 x1=u4 x2=u4 x3=u5
// out: y0=u8 y1=u8 y2=u9 y3=u8
// counts: gates=333 inverters=0 depth=4 latency=0 registers=0 luts=79 delay-ns=6.480
// made-of: target=ice40
// options: method=auto optimize=area stages=0
// command: mulsmith gen 1 --expr 'y0 = x0*x1; y1 = x0*x2; y2 = x2*x3; y3 = x1*x1 + x0' --in x0=u4 --in x1=u4 --in x2=u4 --in x3=u5 --target ice40 --module mulsmith_fdf36cbf5f
/* verilator lint_off DECLFILENAME */
module mulsmith_fdf36cbf5f (x0, x1, x2, x3, y0, y1, y2, y3);
  input [3:0] x0;
  input [3:0] x1;
  input [3:0] x2;
  input [4:0] x3;
  output [7:0] y0;
  output [7:0] y1;
  output [8:0] y2;
  output [7:0] y3;
  wire n20, n21, n22, n24, n25, n26, n27, n28, n29, n30, n31, n33;
  wire n34, n35, n36, n37, n38, n39, n40, n42, n44, n46, n48, n51;
  wire n52, n53, n55, n56, n57, n58, n59, n60, n61, n62, n64, n65;
  wire n66, n67, n68, n69, n70, n71, n73, n75, n77, n79, n82, n83;
  wire n84, n85, n87, n88, n89, n90, n91, n92, n93, n94, n95, n96;
  wire n98, n99, n100, n101, n102, n103, n104, n105, n106, n107, n109, n111;
  wire n113, n115, n117, n119, n120, n121, n122, n123, n124, n125, n126, n127;
  wire n128, n129, n130, n131, n132, n133, n134, n136, n138, n140, n142, n144;
  wire n146, n148;
  SB_LUT4 #(.LUT_INIT(16'h8888)) u19 (.I0(x0[0]), .I1(x1[0]), .I2(1'b0), .I3(1'b0), .O(y0[0]));
  SB_LUT4 #(.LUT_INIT(16'h8888)) u20 (.I0(x0[1]), .I1(x1[0]), .I2(1'b0), .I3(1'b0), .O(n20));
  SB_LUT4 #(.LUT_INIT(16'h8888)) u21 (.I0(x0[2]), .I1(x1[0]), .I2(1'b0), .I3(1'b0), .O(n21));
  SB_LUT4 #(.LUT_INIT(16'h8888)) u22 (.I0(x0[3]), .I1(x1[0]), .I2(1'b0), .I3(1'b0), .O(n22));
  SB_LUT4 #(.LUT_INIT(16'h6C6C)) u23 (.I0(x1[1]), .I1(n20), .I2(x0[0]), .I3(1'b0), .O(y0[1]));
  SB_CARRY u24 (.I0(n20), .I1(x0[0]), .CI(1'b0), .CO(n24));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u25 (.I0(x1[1]), .I1(n21), .I2(x0[1]), .I3(n24), .O(n25));
  SB_CARRY u26 (.I0(n21), .I1(x0[1]), .CI(n24), .CO(n26));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u27 (.I0(x1[1]), .I1(n22), .I2(x0[2]), .I3(n26), .O(n27));
  SB_CARRY u28 (.I0(n22), .I1(x0[2]), .CI(n26), .CO(n28));
  SB_LUT4 #(.LUT_INIT(16'h0AA0)) u29 (.I0(x1[1]), .I1(1'b0), .I2(x0[3]), .I3(n28), .O(n29));
  wire zero = ^x0 & ~^x0;
  SB_CARRY u30 (.I0(1'b0 ^ zero), .I1(x0[3]), .CI(n28), .CO(n30));
  SB_LUT4 #(.LUT_INIT(16'hAA00)) u31 (.I0(x1[1]), .I1(1'b0), .I2(1'b0), .I3(n30), .O(n31));
  SB_LUT4 #(.LUT_INIT(16'h6C6C)) u32 (.I0(x1[2]), .I1(n25), .I2(x0[0]), .I3(1'b0), .O(y0[2]));
  SB_CARRY u33 (.I0(n25), .I1(x0[0]), .CI(1'b0), .CO(n33));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u34 (.I0(x1[2]), .I1(n27), .I2(x0[1]), .I3(n33), .O(n34));
  SB_CARRY u35 (.I0(n27), .I1(x0[1]), .CI(n33), .CO(n35));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u36 (.I0(x1[2]), .I1(n29), .I2(x0[2]), .I3(n35), .O(n36));
  SB_CARRY u37 (.I0(n29), .I1(x0[2]), .CI(n35), .CO(n37));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u38 (.I0(x1[2]), .I1(n31), .I2(x0[3]), .I3(n37), .O(n38));
  SB_CARRY u39 (.I0(n31), .I1(x0[3]), .CI(n37), .CO(n39));
  SB_LUT4 #(.LUT_INIT(16'hAA00)) u40 (.I0(x1[2]), .I1(1'b0), .I2(1'b0), .I3(n39), .O(n40));
  SB_LUT4 #(.LUT_INIT(16'h6C6C)) u41 (.I0(x1[3]), .I1(n34), .I2(x0[0]), .I3(1'b0), .O(y0[3]));
  SB_CARRY u42 (.I0(n34), .I1(x0[0]), .CI(1'b0), .CO(n42));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u43 (.I0(x1[3]), .I1(n36), .I2(x0[1]), .I3(n42), .O(y0[4]));
  SB_CARRY u44 (.I0(n36), .I1(x0[1]), .CI(n42), .CO(n44));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u45 (.I0(x1[3]), .I1(n38), .I2(x0[2]), .I3(n44), .O(y0[5]));
  SB_CARRY u46 (.I0(n38), .I1(x0[2]), .CI(n44), .CO(n46));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u47 (.I0(x1[3]), .I1(n40), .I2(x0[3]), .I3(n46), .O(y0[6]));
  SB_CARRY u48 (.I0(n40), .I1(x0[3]), .CI(n46), .CO(n48));
  SB_LUT4 #(.LUT_INIT(16'hAA00)) u49 (.I0(x1[3]), .I1(1'b0), .I2(1'b0), .I3(n48), .O(y0[7]));
  SB_LUT4 #(.LUT_INIT(16'h8888)) u50 (.I0(x0[0]), .I1(x2[0]), .I2(1'b0), .I3(1'b0), .O(y1[0]));
  SB_LUT4 #(.LUT_INIT(16'h8888)) u51 (.I0(x0[1]), .I1(x2[0]), .I2(1'b0), .I3(1'b0), .O(n51));
  SB_LUT4 #(.LUT_INIT(16'h8888)) u52 (.I0(x0[2]), .I1(x2[0]), .I2(1'b0), .I3(1'b0), .O(n52));
  SB_LUT4 #(.LUT_INIT(16'h8888)) u53 (.I0(x0[3]), .I1(x2[0]), .I2(1'b0), .I3(1'b0), .O(n53));
  SB_LUT4 #(.LUT_INIT(16'h6C6C)) u54 (.I0(x2[1]), .I1(n51), .I2(x0[0]), .I3(1'b0), .O(y1[1]));
  SB_CARRY u55 (.I0(n51), .I1(x0[0]), .CI(1'b0), .CO(n55));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u56 (.I0(x2[1]), .I1(n52), .I2(x0[1]), .I3(n55), .O(n56));
  SB_CARRY u57 (.I0(n52), .I1(x0[1]), .CI(n55), .CO(n57));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u58 (.I0(x2[1]), .I1(n53), .I2(x0[2]), .I3(n57), .O(n58));
  SB_CARRY u59 (.I0(n53), .I1(x0[2]), .CI(n57), .CO(n59));
  SB_LUT4 #(.LUT_INIT(16'h0AA0)) u60 (.I0(x2[1]), .I1(1'b0), .I2(x0[3]), .I3(n59), .O(n60));
  SB_CARRY u61 (.I0(1'b0 ^ zero), .I1(x0[3]), .CI(n59), .CO(n61));
  SB_LUT4 #(.LUT_INIT(16'hAA00)) u62 (.I0(x2[1]), .I1(1'b0), .I2(1'b0), .I3(n61), .O(n62));
  SB_LUT4 #(.LUT_INIT(16'h6C6C)) u63 (.I0(x2[2]), .I1(n56), .I2(x0[0]), .I3(1'b0), .O(y1[2]));
  SB_CARRY u64 (.I0(n56), .I1(x0[0]), .CI(1'b0), .CO(n64));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u65 (.I0(x2[2]), .I1(n58), .I2(x0[1]), .I3(n64), .O(n65));
  SB_CARRY u66 (.I0(n58), .I1(x0[1]), .CI(n64), .CO(n66));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u67 (.I0(x2[2]), .I1(n60), .I2(x0[2]), .I3(n66), .O(n67));
  SB_CARRY u68 (.I0(n60), .I1(x0[2]), .CI(n66), .CO(n68));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u69 (.I0(x2[2]), .I1(n62), .I2(x0[3]), .I3(n68), .O(n69));
  SB_CARRY u70 (.I0(n62), .I1(x0[3]), .CI(n68), .CO(n70));
  SB_LUT4 #(.LUT_INIT(16'hAA00)) u71 (.I0(x2[2]), .I1(1'b0), .I2(1'b0), .I3(n70), .O(n71));
  SB_LUT4 #(.LUT_INIT(16'h6C6C)) u72 (.I0(x2[3]), .I1(n65), .I2(x0[0]), .I3(1'b0), .O(y1[3]));
  SB_CARRY u73 (.I0(n65), .I1(x0[0]), .CI(1'b0), .CO(n73));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u74 (.I0(x2[3]), .I1(n67), .I2(x0[1]), .I3(n73), .O(y1[4]));
  SB_CARRY u75 (.I0(n67), .I1(x0[1]), .CI(n73), .CO(n75));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u76 (.I0(x2[3]), .I1(n69), .I2(x0[2]), .I3(n75), .O(y1[5]));
  SB_CARRY u77 (.I0(n69), .I1(x0[2]), .CI(n75), .CO(n77));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u78 (.I0(x2[3]), .I1(n71), .I2(x0[3]), .I3(n77), .O(y1[6]));
  SB_CARRY u79 (.I0(n71), .I1(x0[3]), .CI(n77), .CO(n79));
  SB_LUT4 #(.LUT_INIT(16'hAA00)) u80 (.I0(x2[3]), .I1(1'b0), .I2(1'b0), .I3(n79), .O(y1[7]));
  SB_LUT4 #(.LUT_INIT(16'h8888)) u81 (.I0(x2[0]), .I1(x3[0]), .I2(1'b0), .I3(1'b0), .O(y2[0]));
  SB_LUT4 #(.LUT_INIT(16'h8888)) u82 (.I0(x2[0]), .I1(x3[1]), .I2(1'b0), .I3(1'b0), .O(n82));
  SB_LUT4 #(.LUT_INIT(16'h8888)) u83 (.I0(x2[0]), .I1(x3[2]), .I2(1'b0), .I3(1'b0), .O(n83));
  SB_LUT4 #(.LUT_INIT(16'h8888)) u84 (.I0(x2[0]), .I1(x3[3]), .I2(1'b0), .I3(1'b0), .O(n84));
  SB_LUT4 #(.LUT_INIT(16'h8888)) u85 (.I0(x2[0]), .I1(x3[4]), .I2(1'b0), .I3(1'b0), .O(n85));
  SB_LUT4 #(.LUT_INIT(16'h6C6C)) u86 (.I0(x2[1]), .I1(n82), .I2(x3[0]), .I3(1'b0), .O(y2[1]));
  SB_CARRY u87 (.I0(n82), .I1(x3[0]), .CI(1'b0), .CO(n87));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u88 (.I0(x2[1]), .I1(n83), .I2(x3[1]), .I3(n87), .O(n88));
  SB_CARRY u89 (.I0(n83), .I1(x3[1]), .CI(n87), .CO(n89));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u90 (.I0(x2[1]), .I1(n84), .I2(x3[2]), .I3(n89), .O(n90));
  SB_CARRY u91 (.I0(n84), .I1(x3[2]), .CI(n89), .CO(n91));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u92 (.I0(x2[1]), .I1(n85), .I2(x3[3]), .I3(n91), .O(n92));
  SB_CARRY u93 (.I0(n85), .I1(x3[3]), .CI(n91), .CO(n93));
  SB_LUT4 #(.LUT_INIT(16'h0AA0)) u94 (.I0(x2[1]), .I1(1'b0), .I2(x3[4]), .I3(n93), .O(n94));
  SB_CARRY u95 (.I0(1'b0), .I1(x3[4]), .CI(n93), .CO(n95));
  SB_LUT4 #(.LUT_INIT(16'hAA00)) u96 (.I0(x2[1]), .I1(1'b0), .I2(1'b0), .I3(n95), .O(n96));
  SB_LUT4 #(.LUT_INIT(16'h6C6C)) u97 (.I0(x2[2]), .I1(n88), .I2(x3[0]), .I3(1'b0), .O(y2[2]));
  SB_CARRY u98 (.I0(n88), .I1(x3[0]), .CI(1'b0), .CO(n98));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u99 (.I0(x2[2]), .I1(n90), .I2(x3[1]), .I3(n98), .O(n99));
  SB_CARRY u100 (.I0(n90), .I1(x3[1]), .CI(n98), .CO(n100));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u101 (.I0(x2[2]), .I1(n92), .I2(x3[2]), .I3(n100), .O(n101));
  SB_CARRY u102 (.I0(n92), .I1(x3[2]), .CI(n100), .CO(n102));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u103 (.I0(x2[2]), .I1(n94), .I2(x3[3]), .I3(n102), .O(n103));
  SB_CARRY u104 (.I0(n94), .I1(x3[3]), .CI(n102), .CO(n104));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u105 (.I0(x2[2]), .I1(n96), .I2(x3[4]), .I3(n104), .O(n105));
  SB_CARRY u106 (.I0(n96), .I1(x3[4]), .CI(n104), .CO(n106));
  SB_LUT4 #(.LUT_INIT(16'hAA00)) u107 (.I0(x2[2]), .I1(1'b0), .I2(1'b0), .I3(n106), .O(n107));
  SB_LUT4 #(.LUT_INIT(16'h6C6C)) u108 (.I0(x2[3]), .I1(n99), .I2(x3[0]), .I3(1'b0), .O(y2[3]));
  SB_CARRY u109 (.I0(n99), .I1(x3[0]), .CI(1'b0), .CO(n109));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u110 (.I0(x2[3]), .I1(n101), .I2(x3[1]), .I3(n109), .O(y2[4]));
  SB_CARRY u111 (.I0(n101), .I1(x3[1]), .CI(n109), .CO(n111));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u112 (.I0(x2[3]), .I1(n103), .I2(x3[2]), .I3(n111), .O(y2[5]));
  SB_CARRY u113 (.I0(n103), .I1(x3[2]), .CI(n111), .CO(n113));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u114 (.I0(x2[3]), .I1(n105), .I2(x3[3]), .I3(n113), .O(y2[6]));
  SB_CARRY u115 (.I0(n105), .I1(x3[3]), .CI(n113), .CO(n115));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u116 (.I0(x2[3]), .I1(n107), .I2(x3[4]), .I3(n115), .O(y2[7]));
  SB_CARRY u117 (.I0(n107), .I1(x3[4]), .CI(n115), .CO(n117));
  SB_LUT4 #(.LUT_INIT(16'hAA00)) u118 (.I0(x2[3]), .I1(1'b0), .I2(1'b0), .I3(n117), .O(y2[8]));
  SB_LUT4 #(.LUT_INIT(16'h8888)) u119 (.I0(x1[0]), .I1(x1[1]), .I2(1'b0), .I3(1'b0), .O(n119));
  SB_LUT4 #(.LUT_INIT(16'h6C6C)) u120 (.I0(x1[2]), .I1(x0[3]), .I2(x1[0]), .I3(1'b0), .O(n120));
  SB_CARRY u121 (.I0(x0[3]), .I1(x1[0]), .CI(1'b0), .CO(n121));
  SB_LUT4 #(.LUT_INIT(16'hA00A)) u122 (.I0(x1[2]), .I1(x1[2]), .I2(x1[1]), .I3(n121), .O(n122));
  SB_CARRY u123 (.I0(x1[2]), .I1(x1[1]), .CI(n121), .CO(n123));
  SB_LUT4 #(.LUT_INIT(16'hAA00)) u124 (.I0(x1[2]), .I1(1'b0), .I2(1'b0), .I3(n123), .O(n124));
  SB_LUT4 #(.LUT_INIT(16'h6C6C)) u125 (.I0(x1[3]), .I1(n122), .I2(x1[0]), .I3(1'b0), .O(n125));
  SB_CARRY u126 (.I0(n122), .I1(x1[0]), .CI(1'b0), .CO(n126));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u127 (.I0(x1[3]), .I1(n124), .I2(x1[1]), .I3(n126), .O(n127));
  SB_CARRY u128 (.I0(n124), .I1(x1[1]), .CI(n126), .CO(n128));
  SB_LUT4 #(.LUT_INIT(16'hA00A)) u129 (.I0(x1[3]), .I1(x1[3]), .I2(x1[2]), .I3(n128), .O(n129));
  SB_CARRY u130 (.I0(x1[3]), .I1(x1[2]), .CI(n128), .CO(n130));
  SB_LUT4 #(.LUT_INIT(16'hAA00)) u131 (.I0(x1[3]), .I1(1'b0), .I2(1'b0), .I3(n130), .O(n131));
  SB_LUT4 #(.LUT_INIT(16'hC33C)) u132 (.I0(1'b0), .I1(x1[1]), .I2(n119), .I3(x0[2]), .O(n132));
  SB_CARRY u133 (.I0(x1[1]), .I1(n119), .CI(x0[2]), .CO(n133));
  SB_LUT4 #(.LUT_INIT(16'hFF00)) u134 (.I0(1'b0), .I1(1'b0), .I2(1'b0), .I3(n133), .O(n134));
  SB_LUT4 #(.LUT_INIT(16'h3C3C)) u135 (.I0(1'b0), .I1(x0[0]), .I2(x1[0]), .I3(1'b0), .O(y3[0]));
  SB_CARRY u136 (.I0(x0[0]), .I1(x1[0]), .CI(1'b0), .CO(n136));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u137 (.I0(1'b0), .I1(x0[1]), .I2(1'b0), .I3(n136), .O(y3[1]));
  SB_CARRY u138 (.I0(x0[1]), .I1(1'b0), .CI(n136), .CO(n138));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u139 (.I0(1'b0), .I1(n132), .I2(1'b0), .I3(n138), .O(y3[2]));
  SB_CARRY u140 (.I0(n132), .I1(1'b0), .CI(n138), .CO(n140));
  SB_LUT4 #(.LUT_INIT(16'hC33C)) u141 (.I0(1'b0), .I1(n134), .I2(n120), .I3(n140), .O(y3[3]));
  SB_CARRY u142 (.I0(n134), .I1(n120), .CI(n140), .CO(n142));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u143 (.I0(1'b0), .I1(n125), .I2(1'b0), .I3(n142), .O(y3[4]));
  SB_CARRY u144 (.I0(n125), .I1(1'b0), .CI(n142), .CO(n144));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u145 (.I0(1'b0), .I1(n127), .I2(1'b0), .I3(n144), .O(y3[5]));
  SB_CARRY u146 (.I0(n127), .I1(1'b0), .CI(n144), .CO(n146));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u147 (.I0(1'b0), .I1(n129), .I2(1'b0), .I3(n146), .O(y3[6]));
  SB_CARRY u148 (.I0(n129), .I1(1'b0), .CI(n146), .CO(n148));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u149 (.I0(1'b0), .I1(n131), .I2(1'b0), .I3(n148), .O(y3[7]));
endmodule
//: hints 2
//: and i0 i4
//: and i1 i4
//: and i2 i4
//: and i3 i4
//: and i0 i5
//: and i1 i5
//: and i2 i5
//: and i3 i5
//: and i0 i6
//: and i1 i6
//: and i2 i6
//: and i3 i6
//: and i0 i7
//: and i1 i7
//: and i2 i7
//: and i3 i7
//: xor g1 g4
//: and i0 g1
//: and i5 g17
//: xor g2 g5
//: xor g18 g19
//: xor g2 g17
//: and i1 g21
//: and g2 ~g21
//: and ~g22 ~g23
//: and i5 ~g24
//: xor g3 g6
//: xor g25 g26
//: xor g3 g24
//: and i2 ~g28
//: and g3 g28
//: and ~g29 ~g30
//: and i5 ~g31
//: xor g7 g32
//: and i3 ~g31
//: and i5 g34
//: xor g8 g20
//: and i0 g20
//: and i6 g37
//: xor g9 g27
//: xor g38 g39
//: xor g27 g37
//: and i1 g41
//: and g27 ~g41
//: and ~g42 ~g43
//: and i6 ~g44
//: xor g10 g33
//: xor g45 g46
//: xor g33 g44
//: and i2 ~g48
//: and g33 g48
//: and ~g49 ~g50
//: and i6 ~g51
//: xor g11 g35
//: xor g52 g53
//: xor g35 g51
//: and i3 ~g55
//: and g35 g55
//: and ~g56 ~g57
//: and i6 ~g58
//: xor g12 g40
//: and i0 g40
//: and i7 g61
//: xor g13 g47
//: xor g62 g63
//: xor g47 g61
//: and i1 g65
//: and g47 ~g65
//: and ~g66 ~g67
//: and i7 ~g68
//: xor g14 g54
//: xor g69 g70
//: xor g54 g68
//: and i2 ~g72
//: and g54 g72
//: and ~g73 ~g74
//: and i7 ~g75
//: xor g15 g59
//: xor g76 g77
//: xor g59 g75
//: and i3 ~g79
//: and g59 g79
//: and ~g80 ~g81
//: and i7 ~g82
//: and i0 i8
//: and i1 i8
//: and i2 i8
//: and i3 i8
//: and i0 i9
//: and i1 i9
//: and i2 i9
//: and i3 i9
//: and i0 i10
//: and i1 i10
//: and i2 i10
//: and i3 i10
//: and i0 i11
//: and i1 i11
//: and i2 i11
//: and i3 i11
//: xor g85 g88
//: and i0 g85
//: and i9 g101
//: xor g86 g89
//: xor g102 g103
//: xor g86 g101
//: and i1 g105
//: and g86 ~g105
//: and ~g106 ~g107
//: and i9 ~g108
//: xor g87 g90
//: xor g109 g110
//: xor g87 g108
//: and i2 ~g112
//: and g87 g112
//: and ~g113 ~g114
//: and i9 ~g115
//: xor g91 g116
//: and i3 ~g115
//: and i9 g118
//: xor g92 g104
//: and i0 g104
//: and i10 g121
//: xor g93 g111
//: xor g122 g123
//: xor g111 g121
//: and i1 g125
//: and g111 ~g125
//: and ~g126 ~g127
//: and i10 ~g128
//: xor g94 g117
//: xor g129 g130
//: xor g117 g128
//: and i2 ~g132
//: and g117 g132
//: and ~g133 ~g134
//: and i10 ~g135
//: xor g95 g119
//: xor g136 g137
//: xor g119 g135
//: and i3 ~g139
//: and g119 g139
//: and ~g140 ~g141
//: and i10 ~g142
//: xor g96 g124
//: and i0 g124
//: and i11 g145
//: xor g97 g131
//: xor g146 g147
//: xor g131 g145
//: and i1 g149
//: and g131 ~g149
//: and ~g150 ~g151
//: and i11 ~g152
//: xor g98 g138
//: xor g153 g154
//: xor g138 g152
//: and i2 ~g156
//: and g138 g156
//: and ~g157 ~g158
//: and i11 ~g159
//: xor g99 g143
//: xor g160 g161
//: xor g143 g159
//: and i3 ~g163
//: and g143 g163
//: and ~g164 ~g165
//: and i11 ~g166
//: and i8 i12
//: and i8 i13
//: and i8 i14
//: and i8 i15
//: and i8 i16
//: and i9 i12
//: and i9 i13
//: and i9 i14
//: and i9 i15
//: and i9 i16
//: and i10 i12
//: and i10 i13
//: and i10 i14
//: and i10 i15
//: and i10 i16
//: and i11 i12
//: and i11 i13
//: and i11 i14
//: and i11 i15
//: and i11 i16
//: xor g169 g173
//: and i12 g169
//: and i9 g189
//: xor g170 g174
//: xor g190 g191
//: xor g170 g189
//: and i13 g193
//: and g170 ~g193
//: and ~g194 ~g195
//: and i9 ~g196
//: xor g171 g175
//: xor g197 g198
//: xor g171 g196
//: and i14 ~g200
//: and g171 g200
//: and ~g201 ~g202
//: and i9 ~g203
//: xor g172 g176
//: xor g204 g205
//: xor g172 g203
//: and i15 ~g207
//: and g172 g207
//: and ~g208 ~g209
//: and i9 ~g210
//: xor g177 g211
//: and i16 ~g210
//: and i9 g213
//: xor g178 g192
//: and i12 g192
//: and i10 g216
//: xor g179 g199
//: xor g217 g218
//: xor g199 g216
//: and i13 g220
//: and g199 ~g220
//: and ~g221 ~g222
//: and i10 ~g223
//: xor g180 g206
//: xor g224 g225
//: xor g206 g223
//: and i14 ~g227
//: and g206 g227
//: and ~g228 ~g229
//: and i10 ~g230
//: xor g181 g212
//: xor g231 g232
//: xor g212 g230
//: and i15 ~g234
//: and g212 g234
//: and ~g235 ~g236
//: and i10 ~g237
//: xor g182 g214
//: xor g238 g239
//: xor g214 g237
//: and i16 ~g241
//: and g214 g241
//: and ~g242 ~g243
//: and i10 ~g244
//: xor g183 g219
//: and i12 g219
//: and i11 g247
//: xor g184 g226
//: xor g248 g249
//: xor g226 g247
//: and i13 g251
//: and g226 ~g251
//: and ~g252 ~g253
//: and i11 ~g254
//: xor g185 g233
//: xor g255 g256
//: xor g233 g254
//: and i14 ~g258
//: and g233 g258
//: and ~g259 ~g260
//: and i11 ~g261
//: xor g186 g240
//: xor g262 g263
//: xor g240 g261
//: and i15 ~g265
//: and g240 g265
//: and ~g266 ~g267
//: and i11 ~g268
//: xor g187 g245
//: xor g269 g270
//: xor g245 g268
//: and i16 ~g272
//: and g245 g272
//: and ~g273 ~g274
//: and i11 ~g275
//: and i4 i7
//: and i5 i7
//: and i6 i7
//: and i4 i6
//: and i5 i6
//: and i4 i5
//: xor i3 g280
//: and i6 g3
//: xor i6 g281
//: xor g284 g285
//: xor i6 g3
//: and i5 g287
//: and i6 ~g287
//: and ~g288 ~g289
//: and i6 ~g290
//: xor g277 g286
//: and i4 g286
//: and i7 g293
//: xor g278 g291
//: xor g294 g295
//: xor g291 g293
//: and i5 g297
//: and g291 ~g297
//: and ~g298 ~g299
//: and i7 ~g300
//: xor i7 g279
//: xor g301 g302
//: xor i7 g300
//: and i6 ~g304
//: and i7 g304
//: and ~g305 ~g306
//: and i7 ~g307
//: xor i5 g282
//: xor i2 g309
//: xor i2 i5
//: and g282 g311
//: and i5 ~g311
//: and ~g312 ~g313
//: xor i0 i4
//: xor i1 g0
//: and i1 g0
//: xor g310 g317
//: and g310 g317
//: xor g283 g314
//: xor g319 g320
//: xor g314 g319
//: and g283 ~g322
//: and ~g314 g322
//: and ~g323 ~g324
//: xor g292 g325
//: and g292 ~g325
//: xor g296 g327
//: and g296 g327
//: xor g303 g329
//: and g303 g329
//: xor g308 g331
//: and g308 g331
//: same o0 g0
//: same 20 g1
//: same 21 g2
//: same 22 g3
//: same o1 g16
//: same 24 g17
//: same 25 g20
//: same 26 ~g24
//: same 27 g27
//: same 28 ~g31
//: same 29 g33
//: same 30 g34
//: same 31 g35
//: same o2 g36
//: same 33 g37
//: same 34 g40
//: same 35 ~g44
//: same 36 g47
//: same 37 ~g51
//: same 38 g54
//: same 39 ~g58
//: same 40 g59
//: same o3 g60
//: same 42 g61
//: same o4 g64
//: same 44 ~g68
//: same o5 g71
//: same 46 ~g75
//: same o6 g78
//: same 48 ~g82
//: same o7 g83
//: same o8 g84
//: same 51 g85
//: same 52 g86
//: same 53 g87
//: same o9 g100
//: same 55 g101
//: same 56 g104
//: same 57 ~g108
//: same 58 g111
//: same 59 ~g115
//: same 60 g117
//: same 61 g118
//: same 62 g119
//: same o10 g120
//: same 64 g121
//: same 65 g124
//: same 66 ~g128
//: same 67 g131
//: same 68 ~g135
//: same 69 g138
//: same 70 ~g142
//: same 71 g143
//: same o11 g144
//: same 73 g145
//: same o12 g148
//: same 75 ~g152
//: same o13 g155
//: same 77 ~g159
//: same o14 g162
//: same 79 ~g166
//: same o15 g167
//: same o16 g168
//: same 82 g169
//: same 83 g170
//: same 84 g171
//: same 85 g172
//: same o17 g188
//: same 87 g189
//: same 88 g192
//: same 89 ~g196
//: same 90 g199
//: same 91 ~g203
//: same 92 g206
//: same 93 ~g210
//: same 94 g212
//: same 95 g213
//: same 96 g214
//: same o18 g215
//: same 98 g216
//: same 99 g219
//: same 100 ~g223
//: same 101 g226
//: same 102 ~g230
//: same 103 g233
//: same 104 ~g237
//: same 105 g240
//: same 106 ~g244
//: same 107 g245
//: same o19 g246
//: same 109 g247
//: same o20 g250
//: same 111 ~g254
//: same o21 g257
//: same 113 ~g261
//: same o22 g264
//: same 115 ~g268
//: same o23 g271
//: same 117 ~g275
//: same o24 g276
//: same 119 g282
//: same 120 g283
//: same 121 g3
//: same 122 g286
//: same 123 ~g290
//: same 124 g291
//: same 125 g292
//: same 126 g293
//: same 127 g296
//: same 128 ~g300
//: same 129 g303
//: same 130 ~g307
//: same 131 g308
//: same 132 g310
//: same 133 ~g314
//: same 134 ~g314
//: same o25 g315
//: same 136 g0
//: same o26 g316
//: same 138 g317
//: same o27 g318
//: same 140 g319
//: same o28 ~g321
//: same 142 ~g325
//: same o29 ~g326
//: same 144 g327
//: same o30 g328
//: same 146 g329
//: same o31 g330
//: same 148 g331
//: same o32 g332
//: sum 8
//: product +0 w0 w1 1 2 3
//: row +0 w5 / 0 +0 w4 k0 u g0 g1 g2 g3
//: row +1 w6 / 0 +0 w4 k0 u g4 g5 g6 g7
//: row +2 w7 / 0 +0 w4 k0 u g8 g9 g10 g11
//: row +3 w8 / 0 +0 w4 k0 u g12 g13 g14 g15
//: done
//: block 1 g1 g4 k0 = g16 / g18
//: block 2 g2 g5 g18 = g20 / g25
//: block 3 g3 g6 g25 = g27 / g32
//: block 4 k0 g7 g32 = g33 / g35
//: block 2 g20 g8 k0 = g36 / g38
//: block 3 g27 g9 g38 = g40 / g45
//: block 4 g33 g10 g45 = g47 / g52
//: block 5 g35 g11 g52 = g54 / g59
//: block 3 g40 g12 k0 = g60 / g62
//: block 4 g47 g13 g62 = g64 / g69
//: block 5 g54 g14 g69 = g71 / g76
//: block 6 g59 g15 g76 = g78 / g83
//: word 1 0x0 u g0 g16 g36 g60 g64 g71 g78 g83
//: result
//: sum 8
//: product +0 w0 w2 1 2 3
//: row +0 w11 / 0 +0 w10 k0 u g84 g85 g86 g87
//: row +1 w12 / 0 +0 w10 k0 u g88 g89 g90 g91
//: row +2 w13 / 0 +0 w10 k0 u g92 g93 g94 g95
//: row +3 w14 / 0 +0 w10 k0 u g96 g97 g98 g99
//: done
//: block 1 g85 g88 k0 = g100 / g102
//: block 2 g86 g89 g102 = g104 / g109
//: block 3 g87 g90 g109 = g111 / g116
//: block 4 k0 g91 g116 = g117 / g119
//: block 2 g104 g92 k0 = g120 / g122
//: block 3 g111 g93 g122 = g124 / g129
//: block 4 g117 g94 g129 = g131 / g136
//: block 5 g119 g95 g136 = g138 / g143
//: block 3 g124 g96 k0 = g144 / g146
//: block 4 g131 g97 g146 = g148 / g153
//: block 5 g138 g98 g153 = g155 / g160
//: block 6 g143 g99 g160 = g162 / g167
//: word 1 0x0 u g84 g100 g120 g144 g148 g155 g162 g167
//: result
//: sum 9
//: product +0 w3 w2 1 2 3
//: row +0 w17 / 0 +0 w16 k0 u g168 g169 g170 g171 g172
//: row +1 w18 / 0 +0 w16 k0 u g173 g174 g175 g176 g177
//: row +2 w19 / 0 +0 w16 k0 u g178 g179 g180 g181 g182
//: row +3 w20 / 0 +0 w16 k0 u g183 g184 g185 g186 g187
//: done
//: block 1 g169 g173 k0 = g188 / g190
//: block 2 g170 g174 g190 = g192 / g197
//: block 3 g171 g175 g197 = g199 / g204
//: block 4 g172 g176 g204 = g206 / g211
//: block 5 k0 g177 g211 = g212 / g214
//: block 2 g192 g178 k0 = g215 / g217
//: block 3 g199 g179 g217 = g219 / g224
//: block 4 g206 g180 g224 = g226 / g231
//: block 5 g212 g181 g231 = g233 / g238
//: block 6 g214 g182 g238 = g240 / g245
//: block 3 g219 g183 k0 = g246 / g248
//: block 4 g226 g184 g248 = g250 / g255
//: block 5 g233 g185 g255 = g257 / g262
//: block 6 g240 g186 g262 = g264 / g269
//: block 7 g245 g187 g269 = g271 / g276
//: word 1 0x0 u g168 g188 g215 g246 g250 g257 g264 g271 g276
//: result
//: sum 8
//: square +0 w1 3
//: row +6 w23 / 0 +0 w23 k0 u i7
//: row +4 w23 / 0 +0 w22 k0 u g277 g278 g279
//: square +0 w22 2
//: row +4 w25 / 0 +0 w25 k0 u i6
//: row +3 w25 / 0 +0 w24 k0 u g280 g281
//: square +0 w24 1
//: row +2 w27 / 0 +0 w27 k0 u i5
//: row +2 w27 / 0 +0 w26 k0 u g282
//: square +0 w26
//: row +0 w28 / 0 +0 w28 k0 u i4
//: done
//: done
//: done
//: done
//: add +0 w0
//: block 3 i3 g280 k0 = g283 / g284
//: block 4 i6 g281 g284 = g286 / g291
//: block 4 g286 g277 k0 = g292 / g294
//: block 5 g291 g278 g294 = g296 / g301
//: block 6 i7 g279 g301 = g303 / g308
//: block 2 i5 g282 i2 = g310 / ~g314
//: block 0 i0 i4 k0 = g315 / g0
//: block 1 i1 k0 g0 = g316 / g317
//: block 2 g310 k0 g317 = g318 / g319
//: block 3 ~g314 g283 g319 = ~g321 / ~g325
//: block 4 g292 k0 ~g325 = ~g326 / g327
//: block 5 g296 k0 g327 = g328 / g329
//: block 6 g303 k0 g329 = g330 / g331
//: block 7 g308 k0 g331 = g332 / g333
//: word 1 0x0 u g315 g316 g318 ~g321 ~g326 g328 g330 g332
//: result
// mulsmith: end
`endif
