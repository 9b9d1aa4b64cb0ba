// mulsmith: version=0.1.0 format=2 module=mul4_cells_pipe2_enable
// spec: op=mul width=4 signed=no out-bits=8
// counts: gates=64 inverters=0 depth=10 latency=2 registers=20 control=enable area=4786.0000 delay-ns=1.077
// made-of: liberty=osu018_stdcells.lib
// options: method=auto optimize=area stages=2
// command: mulsmith gen 4 --stages 2 --enable --liberty osu018_stdcells.lib
/* verilator lint_off DECLFILENAME */
module mul4_cells_pipe2_enable (clk, a, b, en, p);
  input clk;
  input [3:0] a;
  input [3:0] b;
  input en;
  output [7:0] p;
  wire n11, n12, n13, n14, n15, n16, n17, n18, n19, n20, n21, n22;
  wire n23, n24, n25, n26, n27, n28, n29, n30, n31, n32, n33, n34;
  wire n35, n36, n37, n38, n39, n40, n41, n42, n43, n44, n45, n46;
  wire n47, n48, n49, n50, n51, n52, n53, n54, n55, n56, n57, n58;
  wire n59, n60, n61, n62, n63, n64, n65, n66, n67, n68, n69, n70;
  wire n71, n72, n73, n74, n75, n76, n77, n78, n79, n81, n83, n90;
  wire n91, n92, n93, n94, n95, n96, n97, n98, n99, n100, n101, n102;
  wire n103, n104, n105, n106, n107, n108, n109, n110, n111, n112, n113, n114;
  wire n115, n116, n117, n118, n119, n120, n121, n122, n123, n124, n125, n126;
  wire n127, n128, n129, n130, n131, n132, n133, n134, n135, n136, n137, n138;
  wire n139, n140, n141, n142, n143, n144, n145, n146, n147, n148, n149;
  AND2X2 u11 (.A(a[0]), .B(b[0]), .Y(n11));
  NAND2X1 u12 (.A(a[1]), .B(b[0]), .Y(n12));
  NAND2X1 u13 (.A(a[2]), .B(b[0]), .Y(n13));
  NAND2X1 u14 (.A(a[3]), .B(b[0]), .Y(n14));
  NAND2X1 u15 (.A(a[0]), .B(b[1]), .Y(n15));
  NAND2X1 u16 (.A(a[1]), .B(b[1]), .Y(n16));
  NAND2X1 u17 (.A(a[2]), .B(b[1]), .Y(n17));
  NAND2X1 u18 (.A(a[3]), .B(b[1]), .Y(n18));
  NAND2X1 u19 (.A(a[0]), .B(b[2]), .Y(n19));
  AND2X2 u20 (.A(a[1]), .B(b[2]), .Y(n20));
  NAND2X1 u21 (.A(a[2]), .B(b[2]), .Y(n21));
  NAND2X1 u22 (.A(a[3]), .B(b[2]), .Y(n22));
  NAND2X1 u23 (.A(a[0]), .B(b[3]), .Y(n23));
  NAND2X1 u24 (.A(a[1]), .B(b[3]), .Y(n24));
  NAND2X1 u25 (.A(a[2]), .B(b[3]), .Y(n25));
  NAND2X1 u26 (.A(a[3]), .B(b[3]), .Y(n26));
  NOR2X1 u27 (.A(n12), .B(n15), .Y(n27));
  AOI21X1 u28 (.A(n12), .B(n15), .C(n27), .Y(n28));
  NOR2X1 u29 (.A(n13), .B(n16), .Y(n29));
  AOI21X1 u30 (.A(n13), .B(n16), .C(n29), .Y(n30));
  NAND2X1 u31 (.A(n27), .B(n30), .Y(n31));
  OAI21X1 u32 (.A(n30), .B(n27), .C(n31), .Y(n32));
  XOR2X1 u33 (.A(n32), .B(n19), .Y(n33));
  OAI21X1 u34 (.A(n19), .B(n32), .C(n31), .Y(n34));
  NOR2X1 u35 (.A(n14), .B(n17), .Y(n35));
  AOI21X1 u36 (.A(n17), .B(n14), .C(n35), .Y(n36));
  NAND2X1 u37 (.A(n29), .B(n20), .Y(n37));
  OAI21X1 u38 (.A(n29), .B(n20), .C(n37), .Y(n38));
  NAND2X1 u39 (.A(n23), .B(n38), .Y(n39));
  OAI21X1 u40 (.A(n38), .B(n23), .C(n39), .Y(n40));
  OAI21X1 u41 (.A(n38), .B(n23), .C(n37), .Y(n41));
  NAND2X1 u42 (.A(n36), .B(n34), .Y(n42));
  OAI21X1 u43 (.A(n34), .B(n36), .C(n42), .Y(n43));
  DFFPOSX1 u44 (.CLK(clk), .D(n92), .Q(n44));
  DFFPOSX1 u45 (.CLK(clk), .D(n95), .Q(n45));
  XOR2X1 u46 (.A(n44), .B(n45), .Y(n46));
  DFFPOSX1 u47 (.CLK(clk), .D(n98), .Q(n47));
  OAI21X1 u48 (.A(n45), .B(n44), .C(n47), .Y(n48));
  NOR2X1 u49 (.A(n18), .B(n21), .Y(n49));
  AOI21X1 u50 (.A(n18), .B(n21), .C(n49), .Y(n50));
  NAND2X1 u51 (.A(n35), .B(n50), .Y(n51));
  OAI21X1 u52 (.A(n50), .B(n35), .C(n51), .Y(n52));
  NAND2X1 u53 (.A(n24), .B(n52), .Y(n53));
  OAI21X1 u54 (.A(n52), .B(n24), .C(n53), .Y(n54));
  OAI21X1 u55 (.A(n52), .B(n24), .C(n51), .Y(n55));
  DFFPOSX1 u56 (.CLK(clk), .D(n101), .Q(n56));
  NAND2X1 u57 (.A(n48), .B(n56), .Y(n57));
  OAI21X1 u58 (.A(n48), .B(n56), .C(n57), .Y(n58));
  DFFPOSX1 u59 (.CLK(clk), .D(n104), .Q(n59));
  XOR2X1 u60 (.A(n58), .B(n59), .Y(n60));
  OAI21X1 u61 (.A(n59), .B(n58), .C(n57), .Y(n61));
  NAND2X1 u62 (.A(n25), .B(n22), .Y(n62));
  OAI21X1 u63 (.A(n25), .B(n22), .C(n62), .Y(n63));
  NAND2X1 u64 (.A(n49), .B(n63), .Y(n64));
  OAI21X1 u65 (.A(n49), .B(n63), .C(n64), .Y(n65));
  OAI21X1 u66 (.A(n49), .B(n63), .C(n62), .Y(n66));
  DFFPOSX1 u67 (.CLK(clk), .D(n107), .Q(n67));
  DFFPOSX1 u68 (.CLK(clk), .D(n110), .Q(n68));
  FAX1 u69 (.A(n67), .B(n68), .C(n61), .YC(n69), .YS(n70));
  NAND2X1 u71 (.A(n26), .B(n66), .Y(n71));
  OAI21X1 u72 (.A(n66), .B(n26), .C(n71), .Y(n72));
  DFFPOSX1 u73 (.CLK(clk), .D(n113), .Q(n73));
  NAND2X1 u74 (.A(n73), .B(n69), .Y(n74));
  OAI21X1 u75 (.A(n69), .B(n73), .C(n74), .Y(n75));
  DFFPOSX1 u76 (.CLK(clk), .D(n116), .Q(n76));
  OAI21X1 u77 (.A(n69), .B(n73), .C(n76), .Y(n77));
  INVX1 u78 (.A(n77), .Y(n78));
  DFFPOSX1 u79 (.CLK(clk), .D(n119), .Q(n79));
  DFFPOSX1 u80 (.CLK(clk), .D(n122), .Q(p[0]));
  DFFPOSX1 u81 (.CLK(clk), .D(n125), .Q(n81));
  DFFPOSX1 u82 (.CLK(clk), .D(n128), .Q(p[1]));
  DFFPOSX1 u83 (.CLK(clk), .D(n131), .Q(n83));
  DFFPOSX1 u84 (.CLK(clk), .D(n134), .Q(p[2]));
  DFFPOSX1 u85 (.CLK(clk), .D(n137), .Q(p[3]));
  DFFPOSX1 u86 (.CLK(clk), .D(n140), .Q(p[4]));
  DFFPOSX1 u87 (.CLK(clk), .D(n143), .Q(p[5]));
  DFFPOSX1 u88 (.CLK(clk), .D(n146), .Q(p[6]));
  DFFPOSX1 u89 (.CLK(clk), .D(n149), .Q(p[7]));
  INVX1 u90 (.A(n44), .Y(n90));
  NAND2X1 u91 (.A(en), .B(n43), .Y(n91));
  OAI21X1 u92 (.A(n90), .B(en), .C(n91), .Y(n92));
  INVX1 u93 (.A(n45), .Y(n93));
  NAND2X1 u94 (.A(en), .B(n40), .Y(n94));
  OAI21X1 u95 (.A(n93), .B(en), .C(n94), .Y(n95));
  INVX1 u96 (.A(n47), .Y(n96));
  NAND2X1 u97 (.A(n42), .B(en), .Y(n97));
  OAI21X1 u98 (.A(n96), .B(en), .C(n97), .Y(n98));
  INVX1 u99 (.A(n56), .Y(n99));
  NAND2X1 u100 (.A(en), .B(n41), .Y(n100));
  OAI21X1 u101 (.A(n99), .B(en), .C(n100), .Y(n101));
  INVX1 u102 (.A(n59), .Y(n102));
  NAND2X1 u103 (.A(en), .B(n54), .Y(n103));
  OAI21X1 u104 (.A(n102), .B(en), .C(n103), .Y(n104));
  INVX1 u105 (.A(n67), .Y(n105));
  NAND2X1 u106 (.A(en), .B(n55), .Y(n106));
  OAI21X1 u107 (.A(n105), .B(en), .C(n106), .Y(n107));
  INVX1 u108 (.A(n68), .Y(n108));
  NAND2X1 u109 (.A(en), .B(n65), .Y(n109));
  OAI21X1 u110 (.A(n108), .B(en), .C(n109), .Y(n110));
  INVX1 u111 (.A(n73), .Y(n111));
  NAND2X1 u112 (.A(en), .B(n72), .Y(n112));
  OAI21X1 u113 (.A(n111), .B(en), .C(n112), .Y(n113));
  INVX2 u114 (.A(n76), .Y(n114));
  NAND2X1 u115 (.A(n71), .B(en), .Y(n115));
  OAI21X1 u116 (.A(n114), .B(en), .C(n115), .Y(n116));
  INVX2 u117 (.A(n79), .Y(n117));
  NAND2X1 u118 (.A(n11), .B(en), .Y(n118));
  OAI21X1 u119 (.A(n117), .B(en), .C(n118), .Y(n119));
  INVX2 u120 (.A(p[0]), .Y(n120));
  NAND2X1 u121 (.A(n79), .B(en), .Y(n121));
  OAI21X1 u122 (.A(n120), .B(en), .C(n121), .Y(n122));
  INVX2 u123 (.A(n81), .Y(n123));
  NAND2X1 u124 (.A(n28), .B(en), .Y(n124));
  OAI21X1 u125 (.A(n123), .B(en), .C(n124), .Y(n125));
  INVX2 u126 (.A(p[1]), .Y(n126));
  NAND2X1 u127 (.A(n81), .B(en), .Y(n127));
  OAI21X1 u128 (.A(n126), .B(en), .C(n127), .Y(n128));
  INVX2 u129 (.A(n83), .Y(n129));
  NAND2X1 u130 (.A(en), .B(n33), .Y(n130));
  OAI21X1 u131 (.A(n129), .B(en), .C(n130), .Y(n131));
  INVX2 u132 (.A(p[2]), .Y(n132));
  NAND2X1 u133 (.A(n83), .B(en), .Y(n133));
  OAI21X1 u134 (.A(n132), .B(en), .C(n133), .Y(n134));
  INVX2 u135 (.A(p[3]), .Y(n135));
  NAND2X1 u136 (.A(en), .B(n46), .Y(n136));
  OAI21X1 u137 (.A(n135), .B(en), .C(n136), .Y(n137));
  INVX2 u138 (.A(p[4]), .Y(n138));
  NAND2X1 u139 (.A(en), .B(n60), .Y(n139));
  OAI21X1 u140 (.A(n138), .B(en), .C(n139), .Y(n140));
  INVX2 u141 (.A(p[5]), .Y(n141));
  NAND2X1 u142 (.A(en), .B(n70), .Y(n142));
  OAI21X1 u143 (.A(n141), .B(en), .C(n142), .Y(n143));
  INVX2 u144 (.A(p[6]), .Y(n144));
  NAND2X1 u145 (.A(en), .B(n75), .Y(n145));
  OAI21X1 u146 (.A(n144), .B(en), .C(n145), .Y(n146));
  INVX2 u147 (.A(p[7]), .Y(n147));
  NAND2X1 u148 (.A(en), .B(n78), .Y(n148));
  OAI21X1 u149 (.A(n147), .B(en), .C(n148), .Y(n149));
endmodule
//: hints 1
//: and a0 b0
//: and a1 b0
//: and a2 b0
//: and a3 b0
//: and a0 b1
//: and a1 b1
//: and a2 b1
//: and a3 b1
//: and a0 b2
//: and a1 b2
//: and a2 b2
//: and a3 b2
//: and a0 b3
//: and a1 b3
//: and a2 b3
//: and a3 b3
//: xor g1 g4
//: and g1 g4
//: xor g2 g5
//: and g2 g5
//: xor g8 g17
//: and g8 g17
//: xor g18 g20
//: and g18 g20
//: xor g21 g23
//: xor g3 g6
//: and g3 g6
//: xor g9 g12
//: and g9 g12
//: xor g19 g27
//: and g19 g27
//: xor g28 g30
//: xor g25 g29
//: and g25 g29
//: xor g24 g32
//: and g24 g32
//: xor g33 g35
//: xor g7 g10
//: and g7 g10
//: xor g13 g26
//: and g13 g26
//: xor g37 g39
//: and g37 g39
//: xor g40 g42
//: xor g31 g41
//: and g31 g41
//: xor g36 g44
//: and g36 g44
//: xor g45 g47
//: xor g11 g14
//: and g11 g14
//: xor g38 g49
//: and g38 g49
//: xor g50 g52
//: xor g43 g51
//: and g43 g51
//: xor g48 g54
//: and g48 g54
//: xor g55 g57
//: xor g15 g53
//: and g15 g53
//: xor g58 g59
//: and g58 g59
//: xor g60 g62
//: same 11 g0
//: same 12 ~g1
//: same 13 ~g2
//: same 14 ~g3
//: same 15 ~g4
//: same 16 ~g5
//: same 17 ~g6
//: same 18 ~g7
//: same 19 ~g8
//: same 20 g9
//: same 21 ~g10
//: same 22 ~g11
//: same 23 ~g12
//: same 24 ~g13
//: same 25 ~g14
//: same 26 ~g15
//: same 27 g17
//: same 28 g16
//: same 29 g19
//: same 30 g18
//: same 33 g22
//: same 34 g24
//: same 35 g26
//: same 36 g25
//: same 40 ~g29
//: same 41 g31
//: same 45 ~g29
//: same 46 g34
//: same 48 g36
//: same 49 g38
//: same 50 g37
//: same 54 ~g41
//: same 55 g43
//: same 56 g31
//: same 59 ~g41
//: same 60 g46
//: same 61 g48
//: same 65 g51
//: same 66 ~g53
//: same 67 g43
//: same 68 g51
//: same 69 g58
//: same 70 g56
//: same 75 g61
//: same 77 ~g63
//: same 78 g63
//: same 79 g0
//: same p0 g0
//: same 81 g16
//: same p1 g16
//: same 83 g22
//: same p2 g22
//: same p3 g34
//: same p4 g46
//: same p5 g56
//: same p6 g61
//: same p7 g63
//: sum 8
//: product +0 w0 w1 1 2 3
//: row +0 w3 / 0 +0 w2 k0 u g0 g1 g2 g3
//: row +1 w4 / 0 +0 w2 k0 u g4 g5 g6 g7
//: row +2 w5 / 0 +0 w2 k0 u g8 g9 g10 g11
//: row +3 w6 / 0 +0 w2 k0 u g12 g13 g14 g15
//: done
//: block 1 g1 g4 = g16 / g17
//: block 2 g2 g5 = g18 / g19
//: block 2 g8 g17 g18 = g22 / g24
//: block 3 g3 g6 = g25 / g26
//: block 3 g9 g12 g19 = g29 / g31
//: block 3 g25 g29 g24 = g34 / g36
//: block 4 g7 g10 = g37 / g38
//: block 4 g13 g26 g37 = g41 / g43
//: block 4 g31 g41 g36 = g46 / g48
//: block 5 g11 g14 g38 = g51 / g53
//: block 5 g51 g43 g48 = g56 / g58
//: block 6 g15 g53 g58 = g61 / g63
//: word 1 0x0 u g0 g16 g22 g34 g46 g56 g61 g63
// mulsmith: end
