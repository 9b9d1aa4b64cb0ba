// mulsmith: version=0.1.0 format=2 module=mul7_signed_runtime_gowin_pipe2_handshake
// spec: op=mul width=7 signed=runtime out-bits=14
// counts: gates=310 inverters=0 depth=5 latency=2 registers=41 control=handshake luts=83 delay-ns=11.940
// made-of: target=gowin
// options: method=auto optimize=area stages=2
// command: mulsmith gen 7 --stages 2 --handshake --target gowin --signed=runtime
/* verilator lint_off DECLFILENAME */
/* verilator lint_off UNUSED */
module mul7_signed_runtime_gowin_pipe2_handshake (clk, a, b, a_signed, b_signed, rst, in_valid, out_ready, p, in_ready, out_valid);
  input clk;
  input [6:0] a;
  input [6:0] b;
  input a_signed;
  input b_signed;
  input rst;
  input in_valid;
  input out_ready;
  output [13:0] p;
  output in_ready;
  output out_valid;
  wire n21, n24, n25, n26, n27, n28, n29, n30, n31, n32, n33, n34;
  wire n35, n36, n37, n38, n39, n40, n41, n42, n43, n44, n45, n46;
  wire n47, n48, n49, n50, n51, n52, n53, n54, n55, n56, n57, n58, n59;
  wire n60, n61, n62, n63, n64, n65, n66, n67, n68, n69, n70, n71;
  wire n72, n73, n74, n75, n76, n77, n78, n79, n80, n81, n82, n83;
  wire n84, n85, n86, n87, n88, n89, n90, n91, n92, n93, n94, n95;
  wire n96, n97, n98, n99, n100, n101, n102, n103, n104, n105, n106, n107;
  wire n108, n109, n110, n111, n112, n113, n114, n115, n116, n117, n118, n119;
  wire n120, n121, n122, n123, n124, n125, n126, n127, n128, n129, n130, n131;
  wire n132, n133, n134, n135, n136, n137, n138, n139, n140, n141, n142, n143;
  wire n144, n145, n146, n147, n148, n149, n150, n151, n152, n153, n154, n155;
  wire n156, n157, n158, n159, n160, n161, n162, n163, n164, n165, n166, n167;
  wire n168, n169, n170, n171, n172, n173, n174, n175, n176, n177, n178, n179;
  wire n180, n181, n182, n183, n184, n185, n186, n187, n189, n191, n193;
  DFFRE u21 (.CLK(clk), .D(in_valid), .CE(in_ready), .RESET(rst), .Q(n21));
  DFFRE u22 (.CLK(clk), .D(n21), .CE(in_ready), .RESET(rst), .Q(out_valid));
  LUT4 #(.INIT(16'hEFEF)) u23 (.I0(rst), .I1(out_ready), .I2(out_valid), .I3(1'b0), .F(in_ready));
  DFFE u24 (.CLK(clk), .D(b[6]), .CE(in_ready), .Q(n24));
  DFFE u25 (.CLK(clk), .D(b_signed), .CE(in_ready), .Q(n25));
  LUT4 #(.INIT(16'h8888)) u26 (.I0(n24), .I1(n25), .I2(1'b0), .I3(1'b0), .F(n26));
  LUT4 #(.INIT(16'h8888)) u27 (.I0(a[0]), .I1(b[0]), .I2(1'b0), .I3(1'b0), .F(n27));
  LUT4 #(.INIT(16'h8888)) u28 (.I0(a[1]), .I1(b[0]), .I2(1'b0), .I3(1'b0), .F(n28));
  LUT4 #(.INIT(16'h8888)) u29 (.I0(a[2]), .I1(b[0]), .I2(1'b0), .I3(1'b0), .F(n29));
  LUT4 #(.INIT(16'h8888)) u30 (.I0(a[3]), .I1(b[0]), .I2(1'b0), .I3(1'b0), .F(n30));
  LUT4 #(.INIT(16'h8888)) u31 (.I0(a[4]), .I1(b[0]), .I2(1'b0), .I3(1'b0), .F(n31));
  LUT4 #(.INIT(16'h8888)) u32 (.I0(a[5]), .I1(b[0]), .I2(1'b0), .I3(1'b0), .F(n32));
  LUT4 #(.INIT(16'h8888)) u33 (.I0(a[6]), .I1(b[0]), .I2(1'b0), .I3(1'b0), .F(n33));
  LUT4 #(.INIT(16'h7F7F)) u34 (.I0(a[6]), .I1(b[0]), .I2(a_signed), .I3(1'b0), .F(n34));
  LUT4 #(.INIT(16'h8080)) u35 (.I0(a[6]), .I1(b[1]), .I2(a_signed), .I3(1'b0), .F(n35));
  LUT4 #(.INIT(16'h8080)) u36 (.I0(a[6]), .I1(b[2]), .I2(a_signed), .I3(1'b0), .F(n36));
  LUT4 #(.INIT(16'h8080)) u37 (.I0(a[6]), .I1(b[3]), .I2(a_signed), .I3(1'b0), .F(n37));
  LUT4 #(.INIT(16'h8080)) u38 (.I0(a[6]), .I1(b[4]), .I2(a_signed), .I3(1'b0), .F(n38));
  DFFE u39 (.CLK(clk), .D(a[6]), .CE(in_ready), .Q(n39));
  DFFE u40 (.CLK(clk), .D(b[5]), .CE(in_ready), .Q(n40));
  DFFE u41 (.CLK(clk), .D(a_signed), .CE(in_ready), .Q(n41));
  LUT4 #(.INIT(16'h8080)) u42 (.I0(n39), .I1(n40), .I2(n41), .I3(1'b0), .F(n42));
  LUT4 #(.INIT(16'h8080)) u43 (.I0(n39), .I1(n24), .I2(n41), .I3(1'b0), .F(n43));
  DFFE u44 (.CLK(clk), .D(a[0]), .CE(in_ready), .Q(n44));
  LUT4 #(.INIT(16'h8080)) u45 (.I0(n44), .I1(n24), .I2(n25), .I3(1'b0), .F(n45));
  DFFE u46 (.CLK(clk), .D(a[1]), .CE(in_ready), .Q(n46));
  LUT4 #(.INIT(16'h8080)) u47 (.I0(n46), .I1(n24), .I2(n25), .I3(1'b0), .F(n47));
  DFFE u48 (.CLK(clk), .D(a[2]), .CE(in_ready), .Q(n48));
  LUT4 #(.INIT(16'h8080)) u49 (.I0(n48), .I1(n24), .I2(n25), .I3(1'b0), .F(n49));
  DFFE u50 (.CLK(clk), .D(a[3]), .CE(in_ready), .Q(n50));
  LUT4 #(.INIT(16'h8080)) u51 (.I0(n50), .I1(n24), .I2(n25), .I3(1'b0), .F(n51));
  DFFE u52 (.CLK(clk), .D(a[4]), .CE(in_ready), .Q(n52));
  LUT4 #(.INIT(16'h8080)) u53 (.I0(n52), .I1(n24), .I2(n25), .I3(1'b0), .F(n53));
  DFFE u54 (.CLK(clk), .D(a[5]), .CE(in_ready), .Q(n54));
  LUT4 #(.INIT(16'h8080)) u55 (.I0(n54), .I1(n24), .I2(n25), .I3(1'b0), .F(n55));
  ALU #(.ALU_MODE(9)) u56 (.I0(a[0]), .I1(b[1]), .I3(n28), .CIN(1'b0), .SUM(n56), .COUT(n57));
  ALU #(.ALU_MODE(9)) u58 (.I0(a[1]), .I1(b[1]), .I3(n29), .CIN(n57), .SUM(n58), .COUT(n59));
  ALU #(.ALU_MODE(9)) u60 (.I0(a[2]), .I1(b[1]), .I3(n30), .CIN(n59), .SUM(n60), .COUT(n61));
  ALU #(.ALU_MODE(9)) u62 (.I0(a[3]), .I1(b[1]), .I3(n31), .CIN(n61), .SUM(n62), .COUT(n63));
  ALU #(.ALU_MODE(9)) u64 (.I0(a[4]), .I1(b[1]), .I3(n32), .CIN(n63), .SUM(n64), .COUT(n65));
  ALU #(.ALU_MODE(9)) u66 (.I0(a[5]), .I1(b[1]), .I3(n33), .CIN(n65), .SUM(n66), .COUT(n67));
  ALU #(.ALU_MODE(9)) u68 (.I0(a[6]), .I1(b[1]), .I3(n34), .CIN(n67), .SUM(n68), .COUT(n69));
  ALU #(.ALU_MODE(2)) u70 (.I0(1'b1), .I1(n35), .I3(1'b0), .CIN(n69), .SUM(n70), .COUT(n71));
  ALU #(.ALU_MODE(2)) u72 (.I0(1'b0), .I1(1'b0), .I3(1'b1), .CIN(n71), .SUM(n72), .COUT(n73));
  ALU #(.ALU_MODE(9)) u74 (.I0(a[0]), .I1(b[2]), .I3(n58), .CIN(1'b0), .SUM(n74), .COUT(n75));
  ALU #(.ALU_MODE(9)) u76 (.I0(a[1]), .I1(b[2]), .I3(n60), .CIN(n75), .SUM(n76), .COUT(n77));
  ALU #(.ALU_MODE(9)) u78 (.I0(a[2]), .I1(b[2]), .I3(n62), .CIN(n77), .SUM(n78), .COUT(n79));
  ALU #(.ALU_MODE(9)) u80 (.I0(a[3]), .I1(b[2]), .I3(n64), .CIN(n79), .SUM(n80), .COUT(n81));
  ALU #(.ALU_MODE(9)) u82 (.I0(a[4]), .I1(b[2]), .I3(n66), .CIN(n81), .SUM(n82), .COUT(n83));
  ALU #(.ALU_MODE(9)) u84 (.I0(a[5]), .I1(b[2]), .I3(n68), .CIN(n83), .SUM(n84), .COUT(n85));
  ALU #(.ALU_MODE(9)) u86 (.I0(a[6]), .I1(b[2]), .I3(n70), .CIN(n85), .SUM(n86), .COUT(n87));
  ALU #(.ALU_MODE(2)) u88 (.I0(n72), .I1(n36), .I3(1'b0), .CIN(n87), .SUM(n88), .COUT(n89));
  ALU #(.ALU_MODE(2)) u90 (.I0(1'b0), .I1(1'b0), .I3(1'b1), .CIN(n89), .SUM(n90), .COUT(n91));
  ALU #(.ALU_MODE(9)) u92 (.I0(a[0]), .I1(b[3]), .I3(n76), .CIN(1'b0), .SUM(n92), .COUT(n93));
  ALU #(.ALU_MODE(9)) u94 (.I0(a[1]), .I1(b[3]), .I3(n78), .CIN(n93), .SUM(n94), .COUT(n95));
  ALU #(.ALU_MODE(9)) u96 (.I0(a[2]), .I1(b[3]), .I3(n80), .CIN(n95), .SUM(n96), .COUT(n97));
  ALU #(.ALU_MODE(9)) u98 (.I0(a[3]), .I1(b[3]), .I3(n82), .CIN(n97), .SUM(n98), .COUT(n99));
  ALU #(.ALU_MODE(9)) u100 (.I0(a[4]), .I1(b[3]), .I3(n84), .CIN(n99), .SUM(n100), .COUT(n101));
  ALU #(.ALU_MODE(9)) u102 (.I0(a[5]), .I1(b[3]), .I3(n86), .CIN(n101), .SUM(n102), .COUT(n103));
  ALU #(.ALU_MODE(9)) u104 (.I0(a[6]), .I1(b[3]), .I3(n88), .CIN(n103), .SUM(n104), .COUT(n105));
  ALU #(.ALU_MODE(2)) u106 (.I0(n90), .I1(n37), .I3(1'b0), .CIN(n105), .SUM(n106), .COUT(n107));
  ALU #(.ALU_MODE(2)) u108 (.I0(1'b0), .I1(1'b0), .I3(1'b1), .CIN(n107), .SUM(n108), .COUT(n109));
  DFFE u110 (.CLK(clk), .D(b[4]), .CE(in_ready), .Q(n110));
  DFFE u111 (.CLK(clk), .D(n94), .CE(in_ready), .Q(n111));
  ALU #(.ALU_MODE(9)) u112 (.I0(n44), .I1(n110), .I3(n111), .CIN(1'b0), .SUM(n112), .COUT(n113));
  DFFE u114 (.CLK(clk), .D(n96), .CE(in_ready), .Q(n114));
  ALU #(.ALU_MODE(9)) u115 (.I0(n46), .I1(n110), .I3(n114), .CIN(n113), .SUM(n115), .COUT(n116));
  DFFE u117 (.CLK(clk), .D(n98), .CE(in_ready), .Q(n117));
  ALU #(.ALU_MODE(9)) u118 (.I0(n48), .I1(n110), .I3(n117), .CIN(n116), .SUM(n118), .COUT(n119));
  DFFE u120 (.CLK(clk), .D(n100), .CE(in_ready), .Q(n120));
  ALU #(.ALU_MODE(9)) u121 (.I0(n50), .I1(n110), .I3(n120), .CIN(n119), .SUM(n121), .COUT(n122));
  DFFE u123 (.CLK(clk), .D(n102), .CE(in_ready), .Q(n123));
  ALU #(.ALU_MODE(9)) u124 (.I0(n52), .I1(n110), .I3(n123), .CIN(n122), .SUM(n124), .COUT(n125));
  DFFE u126 (.CLK(clk), .D(n104), .CE(in_ready), .Q(n126));
  ALU #(.ALU_MODE(9)) u127 (.I0(n54), .I1(n110), .I3(n126), .CIN(n125), .SUM(n127), .COUT(n128));
  DFFE u129 (.CLK(clk), .D(n106), .CE(in_ready), .Q(n129));
  ALU #(.ALU_MODE(9)) u130 (.I0(n39), .I1(n110), .I3(n129), .CIN(n128), .SUM(n130), .COUT(n131));
  DFFE u132 (.CLK(clk), .D(n108), .CE(in_ready), .Q(n132));
  DFFE u133 (.CLK(clk), .D(n38), .CE(in_ready), .Q(n133));
  ALU #(.ALU_MODE(2)) u134 (.I0(n132), .I1(n133), .I3(1'b0), .CIN(n131), .SUM(n134), .COUT(n135));
  ALU #(.ALU_MODE(2)) u136 (.I0(1'b0), .I1(1'b0), .I3(1'b1), .CIN(n135), .SUM(n136), .COUT(n137));
  ALU #(.ALU_MODE(9)) u138 (.I0(n44), .I1(n40), .I3(n115), .CIN(1'b0), .SUM(n138), .COUT(n139));
  ALU #(.ALU_MODE(9)) u140 (.I0(n46), .I1(n40), .I3(n118), .CIN(n139), .SUM(n140), .COUT(n141));
  ALU #(.ALU_MODE(9)) u142 (.I0(n48), .I1(n40), .I3(n121), .CIN(n141), .SUM(n142), .COUT(n143));
  ALU #(.ALU_MODE(9)) u144 (.I0(n50), .I1(n40), .I3(n124), .CIN(n143), .SUM(n144), .COUT(n145));
  ALU #(.ALU_MODE(9)) u146 (.I0(n52), .I1(n40), .I3(n127), .CIN(n145), .SUM(n146), .COUT(n147));
  ALU #(.ALU_MODE(9)) u148 (.I0(n54), .I1(n40), .I3(n130), .CIN(n147), .SUM(n148), .COUT(n149));
  ALU #(.ALU_MODE(9)) u150 (.I0(n39), .I1(n40), .I3(n134), .CIN(n149), .SUM(n150), .COUT(n151));
  ALU #(.ALU_MODE(2)) u152 (.I0(n136), .I1(n42), .I3(1'b0), .CIN(n151), .SUM(n152), .COUT(n153));
  ALU #(.ALU_MODE(2)) u154 (.I0(1'b0), .I1(1'b0), .I3(1'b1), .CIN(n153), .SUM(n154), .COUT(n155));
  ALU #(.ALU_MODE(9)) u156 (.I0(n44), .I1(n24), .I3(n140), .CIN(1'b0), .SUM(n156), .COUT(n157));
  ALU #(.ALU_MODE(9)) u158 (.I0(n46), .I1(n24), .I3(n142), .CIN(n157), .SUM(n158), .COUT(n159));
  ALU #(.ALU_MODE(9)) u160 (.I0(n48), .I1(n24), .I3(n144), .CIN(n159), .SUM(n160), .COUT(n161));
  ALU #(.ALU_MODE(9)) u162 (.I0(n50), .I1(n24), .I3(n146), .CIN(n161), .SUM(n162), .COUT(n163));
  ALU #(.ALU_MODE(9)) u164 (.I0(n52), .I1(n24), .I3(n148), .CIN(n163), .SUM(n164), .COUT(n165));
  ALU #(.ALU_MODE(9)) u166 (.I0(n54), .I1(n24), .I3(n150), .CIN(n165), .SUM(n166), .COUT(n167));
  ALU #(.ALU_MODE(9)) u168 (.I0(n39), .I1(n24), .I3(n152), .CIN(n167), .SUM(n168), .COUT(n169));
  ALU #(.ALU_MODE(2)) u170 (.I0(n154), .I1(n43), .I3(1'b0), .CIN(n169), .SUM(n170), .COUT(n171));
  ALU #(.ALU_MODE(2)) u172 (.I0(n158), .I1(n45), .I3(1'b0), .CIN(1'b0), .SUM(n172), .COUT(n173));
  ALU #(.ALU_MODE(2)) u174 (.I0(n160), .I1(n47), .I3(1'b0), .CIN(n173), .SUM(n174), .COUT(n175));
  ALU #(.ALU_MODE(2)) u176 (.I0(n162), .I1(n49), .I3(1'b0), .CIN(n175), .SUM(n176), .COUT(n177));
  ALU #(.ALU_MODE(2)) u178 (.I0(n164), .I1(n51), .I3(1'b0), .CIN(n177), .SUM(n178), .COUT(n179));
  ALU #(.ALU_MODE(2)) u180 (.I0(n166), .I1(n53), .I3(1'b0), .CIN(n179), .SUM(n180), .COUT(n181));
  ALU #(.ALU_MODE(2)) u182 (.I0(n168), .I1(n55), .I3(1'b0), .CIN(n181), .SUM(n182), .COUT(n183));
  ALU #(.ALU_MODE(9)) u184 (.I0(n39), .I1(n26), .I3(n170), .CIN(n183), .SUM(n184), .COUT(n185));
  LUT4 #(.INIT(16'h5555)) u186 (.I0(n184), .I1(1'b0), .I2(1'b0), .I3(1'b0), .F(n186));
  DFFE u187 (.CLK(clk), .D(n27), .CE(in_ready), .Q(n187));
  DFFE u188 (.CLK(clk), .D(n187), .CE(in_ready), .Q(p[0]));
  DFFE u189 (.CLK(clk), .D(n56), .CE(in_ready), .Q(n189));
  DFFE u190 (.CLK(clk), .D(n189), .CE(in_ready), .Q(p[1]));
  DFFE u191 (.CLK(clk), .D(n74), .CE(in_ready), .Q(n191));
  DFFE u192 (.CLK(clk), .D(n191), .CE(in_ready), .Q(p[2]));
  DFFE u193 (.CLK(clk), .D(n92), .CE(in_ready), .Q(n193));
  DFFE u194 (.CLK(clk), .D(n193), .CE(in_ready), .Q(p[3]));
  DFFE u195 (.CLK(clk), .D(n112), .CE(in_ready), .Q(p[4]));
  DFFE u196 (.CLK(clk), .D(n138), .CE(in_ready), .Q(p[5]));
  DFFE u197 (.CLK(clk), .D(n156), .CE(in_ready), .Q(p[6]));
  DFFE u198 (.CLK(clk), .D(n172), .CE(in_ready), .Q(p[7]));
  DFFE u199 (.CLK(clk), .D(n174), .CE(in_ready), .Q(p[8]));
  DFFE u200 (.CLK(clk), .D(n176), .CE(in_ready), .Q(p[9]));
  DFFE u201 (.CLK(clk), .D(n178), .CE(in_ready), .Q(p[10]));
  DFFE u202 (.CLK(clk), .D(n180), .CE(in_ready), .Q(p[11]));
  DFFE u203 (.CLK(clk), .D(n182), .CE(in_ready), .Q(p[12]));
  DFFE u204 (.CLK(clk), .D(n186), .CE(in_ready), .Q(p[13]));
endmodule
//: hints 2
//: and i6 i14
//: and i13 i15
//: and i0 i7
//: and i1 i7
//: and i2 i7
//: and i3 i7
//: and i4 i7
//: and i5 i7
//: and i6 i7
//: and i7 g0
//: and i0 i8
//: and i1 i8
//: and i2 i8
//: and i3 i8
//: and i4 i8
//: and i5 i8
//: and i6 i8
//: and i8 g0
//: and i0 i9
//: and i1 i9
//: and i2 i9
//: and i3 i9
//: and i4 i9
//: and i5 i9
//: and i6 i9
//: and i9 g0
//: and i0 i10
//: and i1 i10
//: and i2 i10
//: and i3 i10
//: and i4 i10
//: and i5 i10
//: and i6 i10
//: and i10 g0
//: and i0 i11
//: and i1 i11
//: and i2 i11
//: and i3 i11
//: and i4 i11
//: and i5 i11
//: and i6 i11
//: and i11 g0
//: and i0 i12
//: and i1 i12
//: and i2 i12
//: and i3 i12
//: and i4 i12
//: and i5 i12
//: and i6 i12
//: and i12 g0
//: and i0 i13
//: and i1 i13
//: and i2 i13
//: and i3 i13
//: and i4 i13
//: and i5 i13
//: and i6 i13
//: and i13 g0
//: and i0 g1
//: and i1 g1
//: and i2 g1
//: and i3 g1
//: and i4 g1
//: and i5 g1
//: and i6 g1
//: xor g3 g10
//: and g3 ~g65
//: xor g4 g11
//: xor g66 g67
//: and g66 g67
//: and g4 ~g67
//: and ~g69 ~g70
//: xor g5 g12
//: xor g71 g72
//: and ~g71 g72
//: and g5 ~g72
//: and ~g74 ~g75
//: xor g6 g13
//: xor g76 g77
//: and ~g76 g77
//: and g6 ~g77
//: and ~g79 ~g80
//: xor g7 g14
//: xor g81 g82
//: and ~g81 g82
//: and g7 ~g82
//: and ~g84 ~g85
//: xor g8 g15
//: xor g86 g87
//: and ~g86 g87
//: and g8 ~g87
//: and ~g89 ~g90
//: xor g9 g16
//: xor g91 g92
//: and ~g91 ~g92
//: and ~g9 g92
//: and ~g94 ~g95
//: xor g17 g96
//: and g17 g96
//: xor g18 g68
//: and g68 ~g99
//: xor g19 g73
//: xor g100 g101
//: and g100 ~g101
//: and ~g73 g101
//: and ~g103 ~g104
//: xor g20 g78
//: xor g105 g106
//: and ~g105 ~g106
//: and ~g78 g106
//: and ~g108 ~g109
//: xor g21 g83
//: xor g110 g111
//: and ~g110 ~g111
//: and ~g83 g111
//: and ~g113 ~g114
//: xor g22 g88
//: xor g115 g116
//: and ~g115 ~g116
//: and ~g88 g116
//: and ~g118 ~g119
//: xor g23 g93
//: xor g120 g121
//: and ~g120 g121
//: and g93 ~g121
//: and ~g123 ~g124
//: xor g24 g97
//: xor g125 g126
//: and ~g125 ~g126
//: and ~g97 g126
//: and ~g128 ~g129
//: xor g25 g98
//: xor g130 g131
//: and ~g130 g131
//: and ~g98 ~g131
//: and ~g133 ~g134
//: xor g26 g102
//: and ~g102 g136
//: xor g27 g107
//: xor g137 g138
//: and g137 g138
//: and g107 ~g138
//: and ~g140 ~g141
//: xor g28 g112
//: xor g142 g143
//: and ~g142 g143
//: and g112 ~g143
//: and ~g145 ~g146
//: xor g29 g117
//: xor g147 g148
//: and ~g147 g148
//: and g117 ~g148
//: and ~g150 ~g151
//: xor g30 g122
//: xor g152 g153
//: and ~g152 ~g153
//: and ~g122 g153
//: and ~g155 ~g156
//: xor g31 g127
//: xor g157 g158
//: and ~g157 g158
//: and g127 ~g158
//: and ~g160 ~g161
//: xor g32 g132
//: xor g162 g163
//: and ~g162 ~g163
//: and ~g132 g163
//: and ~g165 ~g166
//: xor g33 g135
//: xor g167 g168
//: and ~g167 g168
//: and ~g135 ~g168
//: and ~g170 ~g171
//: xor g34 g139
//: and g139 ~g173
//: xor g35 g144
//: xor g174 g175
//: and g174 ~g175
//: and ~g144 g175
//: and ~g177 ~g178
//: xor g36 g149
//: xor g179 g180
//: and ~g179 ~g180
//: and ~g149 g180
//: and ~g182 ~g183
//: xor g37 g154
//: xor g184 g185
//: and ~g184 g185
//: and g154 ~g185
//: and ~g187 ~g188
//: xor g38 g159
//: xor g189 g190
//: and ~g189 ~g190
//: and ~g159 g190
//: and ~g192 ~g193
//: xor g39 g164
//: xor g194 g195
//: and ~g194 g195
//: and g164 ~g195
//: and ~g197 ~g198
//: xor g40 g169
//: xor g199 g200
//: and ~g199 ~g200
//: and ~g169 g200
//: and ~g202 ~g203
//: xor g41 g172
//: xor g204 g205
//: and ~g204 g205
//: and ~g172 ~g205
//: and ~g207 ~g208
//: xor g42 g176
//: and ~g176 g210
//: xor g43 g181
//: xor g211 g212
//: and g211 g212
//: and g181 ~g212
//: and ~g214 ~g215
//: xor g44 g186
//: xor g216 g217
//: and ~g216 ~g217
//: and ~g186 g217
//: and ~g219 ~g220
//: xor g45 g191
//: xor g221 g222
//: and ~g221 g222
//: and g191 ~g222
//: and ~g224 ~g225
//: xor g46 g196
//: xor g226 g227
//: and ~g226 ~g227
//: and ~g196 g227
//: and ~g229 ~g230
//: xor g47 g201
//: xor g231 g232
//: and ~g231 g232
//: and g201 ~g232
//: and ~g234 ~g235
//: xor g48 g206
//: xor g236 g237
//: and ~g236 ~g237
//: and ~g206 g237
//: and ~g239 ~g240
//: xor g49 g209
//: xor g241 g242
//: and ~g241 g242
//: and ~g209 ~g242
//: and ~g244 ~g245
//: xor g50 g213
//: and g213 ~g247
//: xor g51 g218
//: xor g248 g249
//: and g248 g249
//: and g218 ~g249
//: and ~g251 ~g252
//: xor g52 g223
//: xor g253 g254
//: and ~g253 ~g254
//: and ~g223 g254
//: and ~g256 ~g257
//: xor g53 g228
//: xor g258 g259
//: and ~g258 g259
//: and g228 ~g259
//: and ~g261 ~g262
//: xor g54 g233
//: xor g263 g264
//: and ~g263 ~g264
//: and ~g233 g264
//: and ~g266 ~g267
//: xor g55 g238
//: xor g268 g269
//: and ~g268 g269
//: and g238 ~g269
//: and ~g271 ~g272
//: xor g56 g243
//: xor g273 g274
//: and ~g273 ~g274
//: and ~g243 g274
//: and ~g276 ~g277
//: xor g57 g246
//: xor g278 g279
//: and ~g278 g279
//: and ~g246 ~g279
//: and ~g281 ~g282
//: xor g58 g250
//: and g250 g284
//: xor g59 g255
//: xor g285 g286
//: and g285 ~g286
//: and g255 g286
//: and ~g288 ~g289
//: xor g60 g260
//: xor g290 g291
//: and ~g290 g291
//: and ~g260 ~g291
//: and ~g293 ~g294
//: xor g61 g265
//: xor g295 g296
//: and ~g295 ~g296
//: and g265 g296
//: and ~g298 ~g299
//: xor g62 g270
//: xor g300 g301
//: and ~g300 g301
//: and ~g270 ~g301
//: and ~g303 ~g304
//: xor g63 g275
//: xor g305 g306
//: and ~g305 ~g306
//: and g275 g306
//: and ~g308 ~g309
//: xor g64 g280
//: xor g310 g311
//: and ~g310 ~g311
//: and ~g280 g311
//: and ~g313 ~g314
//: same 24 i13
//: same 25 i15
//: same 26 g1
//: same 27 g2
//: same 28 g3
//: same 29 g4
//: same 30 g5
//: same 31 g6
//: same 32 g7
//: same 33 g8
//: same 34 ~g9
//: same 35 g17
//: same 36 g25
//: same 37 g33
//: same 38 g41
//: same 39 i6
//: same 40 i12
//: same 41 i14
//: same 42 g49
//: same 43 g57
//: same 44 i0
//: same 45 g58
//: same 46 i1
//: same 47 g59
//: same 48 i2
//: same 49 g60
//: same 50 i3
//: same 51 g61
//: same 52 i4
//: same 53 g62
//: same 54 i5
//: same 55 g63
//: same 56 g65
//: same 57 g66
//: same 58 g68
//: same 59 ~g71
//: same 60 ~g73
//: same 61 ~g76
//: same 62 ~g78
//: same 63 ~g81
//: same 64 ~g83
//: same 65 ~g86
//: same 66 ~g88
//: same 67 ~g91
//: same 68 g93
//: same 69 ~g96
//: same 70 ~g97
//: same 71 ~g98
//: same 72 ~g98
//: same 73 k0
//: same 74 g99
//: same 75 g100
//: same 76 ~g102
//: same 77 ~g105
//: same 78 g107
//: same 79 ~g110
//: same 80 g112
//: same 81 ~g115
//: same 82 g117
//: same 83 ~g120
//: same 84 ~g122
//: same 85 ~g125
//: same 86 g127
//: same 87 ~g130
//: same 88 ~g132
//: same 89 ~g135
//: same 90 ~g135
//: same 91 k0
//: same 92 ~g136
//: same 93 g137
//: same 94 g139
//: same 95 ~g142
//: same 96 ~g144
//: same 97 ~g147
//: same 98 ~g149
//: same 99 ~g152
//: same 100 g154
//: same 101 ~g157
//: same 102 ~g159
//: same 103 ~g162
//: same 104 g164
//: same 105 ~g167
//: same 106 ~g169
//: same 107 ~g172
//: same 108 ~g172
//: same 109 k0
//: same 110 i11
//: same 111 g139
//: same 112 g173
//: same 113 g174
//: same 114 ~g144
//: same 115 ~g176
//: same 116 ~g179
//: same 117 ~g149
//: same 118 g181
//: same 119 ~g184
//: same 120 g154
//: same 121 ~g186
//: same 122 ~g189
//: same 123 ~g159
//: same 124 g191
//: same 125 ~g194
//: same 126 g164
//: same 127 ~g196
//: same 128 ~g199
//: same 129 ~g169
//: same 130 g201
//: same 131 ~g204
//: same 132 ~g172
//: same 133 g41
//: same 134 ~g206
//: same 135 ~g209
//: same 136 ~g209
//: same 137 k0
//: same 138 ~g210
//: same 139 g211
//: same 140 g213
//: same 141 ~g216
//: same 142 g218
//: same 143 ~g221
//: same 144 ~g223
//: same 145 ~g226
//: same 146 g228
//: same 147 ~g231
//: same 148 ~g233
//: same 149 ~g236
//: same 150 g238
//: same 151 ~g241
//: same 152 ~g243
//: same 153 ~g246
//: same 154 ~g246
//: same 155 k0
//: same 156 g247
//: same 157 g248
//: same 158 g250
//: same 159 ~g253
//: same 160 g255
//: same 161 ~g258
//: same 162 ~g260
//: same 163 ~g263
//: same 164 g265
//: same 165 ~g268
//: same 166 ~g270
//: same 167 ~g273
//: same 168 g275
//: same 169 ~g278
//: same 170 ~g280
//: same 171 ~g283
//: same 172 ~g284
//: same 173 g285
//: same 174 ~g287
//: same 175 ~g290
//: same 176 ~g292
//: same 177 ~g295
//: same 178 g297
//: same 179 ~g300
//: same 180 ~g302
//: same 181 ~g305
//: same 182 g307
//: same 183 ~g310
//: same 184 g312
//: same 185 ~g315
//: same 186 ~g312
//: same 187 g2
//: same o0 g2
//: same 189 g65
//: same o1 g65
//: same 191 g99
//: same o2 g99
//: same 193 ~g136
//: same o3 ~g136
//: same o4 g173
//: same o5 ~g210
//: same o6 g247
//: same o7 ~g284
//: same o8 ~g287
//: same o9 ~g292
//: same o10 g297
//: same o11 ~g302
//: same o12 g307
//: same o13 ~g312
//: sign w0 g0
//: sign w1 g1
//: sum 14
//: product +0 w0 w1 1 2 3 4 5 6 7
//: row +0 w3 / 0 +0 w2 k0 s g2 g3 g4 g5 g6 g7 g8 g9
//: row +1 w4 / 0 +0 w2 k0 s g10 g11 g12 g13 g14 g15 g16 g17
//: row +2 w5 / 0 +0 w2 k0 s g18 g19 g20 g21 g22 g23 g24 g25
//: row +3 w6 / 0 +0 w2 k0 s g26 g27 g28 g29 g30 g31 g32 g33
//: row +4 w7 / 0 +0 w2 k0 s g34 g35 g36 g37 g38 g39 g40 g41
//: row +5 w8 / 0 +0 w2 k0 s g42 g43 g44 g45 g46 g47 g48 g49
//: row +6 w9 / 0 +0 w2 k0 s g50 g51 g52 g53 g54 g55 g56 g57
//: row -7 w10 / 0 +0 w2 k0 s g58 g59 g60 g61 g62 g63 g64
//: done
//: block 1 g3 g10 k0 = g65 / g66
//: block 2 g4 g11 g66 = g68 / ~g71
//: block 3 g5 g12 ~g71 = ~g73 / ~g76
//: block 4 g6 g13 ~g76 = ~g78 / ~g81
//: block 5 g7 g14 ~g81 = ~g83 / ~g86
//: block 6 g8 g15 ~g86 = ~g88 / ~g91
//: block 7 ~g9 g16 ~g91 = g93 / ~g96
//: block 8 ~k0 ~g17 ~g96 = ~g97 / ~g98
//: block 2 g68 g18 k0 = g99 / g100
//: block 3 ~g73 g19 g100 = ~g102 / ~g105
//: block 4 ~g78 g20 ~g105 = g107 / ~g110
//: block 5 ~g83 g21 ~g110 = g112 / ~g115
//: block 6 ~g88 g22 ~g115 = g117 / ~g120
//: block 7 g93 g23 ~g120 = ~g122 / ~g125
//: block 8 ~g97 g24 ~g125 = g127 / ~g130
//: block 9 ~g98 ~g25 ~g130 = ~g132 / ~g135
//: block 3 ~g102 g26 k0 = ~g136 / g137
//: block 4 g107 g27 g137 = g139 / ~g142
//: block 5 g112 g28 ~g142 = ~g144 / ~g147
//: block 6 g117 g29 ~g147 = ~g149 / ~g152
//: block 7 ~g122 g30 ~g152 = g154 / ~g157
//: block 8 g127 g31 ~g157 = ~g159 / ~g162
//: block 9 ~g132 g32 ~g162 = g164 / ~g167
//: block 10 ~g135 ~g33 ~g167 = ~g169 / ~g172
//: block 4 g139 g34 k0 = g173 / g174
//: block 5 ~g144 g35 g174 = ~g176 / ~g179
//: block 6 ~g149 g36 ~g179 = g181 / ~g184
//: block 7 g154 g37 ~g184 = ~g186 / ~g189
//: block 8 ~g159 g38 ~g189 = g191 / ~g194
//: block 9 g164 g39 ~g194 = ~g196 / ~g199
//: block 10 ~g169 g40 ~g199 = g201 / ~g204
//: block 11 ~g172 ~g41 ~g204 = ~g206 / ~g209
//: block 5 ~g176 g42 k0 = ~g210 / g211
//: block 6 g181 g43 g211 = g213 / ~g216
//: block 7 ~g186 g44 ~g216 = g218 / ~g221
//: block 8 g191 g45 ~g221 = ~g223 / ~g226
//: block 9 ~g196 g46 ~g226 = g228 / ~g231
//: block 10 g201 g47 ~g231 = ~g233 / ~g236
//: block 11 ~g206 g48 ~g236 = g238 / ~g241
//: block 12 ~g209 ~g49 ~g241 = ~g243 / ~g246
//: block 6 g213 g50 k0 = g247 / g248
//: block 7 g218 g51 g248 = g250 / ~g253
//: block 8 ~g223 g52 ~g253 = g255 / ~g258
//: block 9 g228 g53 ~g258 = ~g260 / ~g263
//: block 10 ~g233 g54 ~g263 = g265 / ~g268
//: block 11 g238 g55 ~g268 = ~g270 / ~g273
//: block 12 ~g243 g56 ~g273 = g275 / ~g278
//: block 13 ~g246 ~g57 ~g278 = ~g280 / ~g283
//: block 7 g250 ~g58 k0 = ~g284 / g285
//: block 8 g255 ~g59 g285 = ~g287 / ~g290
//: block 9 ~g260 ~g60 ~g290 = ~g292 / ~g295
//: block 10 g265 ~g61 ~g295 = g297 / ~g300
//: block 11 ~g270 ~g62 ~g300 = ~g302 / ~g305
//: block 12 g275 ~g63 ~g305 = g307 / ~g310
//: block 13 ~g280 g64 ~g310 = g312 / ~g315
//: block 13 ~k0 g312 k0 = ~g312 / g312
//: word 1 0x0 s g2 g65 g99 ~g136 g173 ~g210 g247 ~g284 ~g287 ~g292 g297 ~g302 g307 ~g312
// mulsmith: end
