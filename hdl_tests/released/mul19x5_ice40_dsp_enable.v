// mulsmith: version=0.1.0 format=2 module=mul19x5_ice40_dsp1_pipe1_enable
// spec: op=mul width=19x5 signed=no out-bits=24
// counts: gates=130 inverters=0 depth=4 latency=1 registers=24 control=enable luts=38 dsps=1 delay-ns=12.450
// made-of: target=ice40
// options: method=auto optimize=area stages=1
// command: mulsmith gen 19x5 --stages 1 --enable --target ice40 --dsp 1
/* verilator lint_off DECLFILENAME */
/* verilator lint_off UNUSED */
module mul19x5_ice40_dsp1_pipe1_enable (clk, a, b, en, p);
  input clk;
  input [18:0] a;
  input [4:0] b;
  input en;
  output [23:0] p;
  wire n27, n28, n29, n30, n31, n32, n33, n34, n35, n36, n37, n38, n39, n40, n41, n42, n43, n44, n45, n46, n47, n48, n49, n50, n51, n52, n53, n54, n55, n56, n57, n58, n59, n60, n61, n62, n63;
  wire n64, n65, n66, n67, n68, n69, n70, n71, n72, n73, n74, n75;
  wire n76, n77, n78, n79, n80, n81, n82, n83, n84, n85, n86, n87;
  wire n88, n89, n90, n91, n92, n93, n94, n95, n96, n97, n98, n99;
  wire n100, n101, n102, n103, n104, n105, n106, n107, n108, n109, n110, n111;
  wire n112, n113, n114, n115, n116, n117, n118, n119, n120, n121, n122, n123;
  wire n124, n125, n126;
  SB_LUT4 #(.LUT_INIT(16'h8888)) u27 (.I0(a[0]), .I1(b[0]), .I2(1'b0), .I3(1'b0), .O(n27));
  SB_LUT4 #(.LUT_INIT(16'h8888)) u28 (.I0(a[0]), .I1(b[1]), .I2(1'b0), .I3(1'b0), .O(n28));
  SB_LUT4 #(.LUT_INIT(16'h8888)) u29 (.I0(a[0]), .I1(b[2]), .I2(1'b0), .I3(1'b0), .O(n29));
  SB_LUT4 #(.LUT_INIT(16'h8888)) u30 (.I0(a[0]), .I1(b[3]), .I2(1'b0), .I3(1'b0), .O(n30));
  SB_LUT4 #(.LUT_INIT(16'h8888)) u31 (.I0(a[0]), .I1(b[4]), .I2(1'b0), .I3(1'b0), .O(n31));
  SB_MAC16 #(.A_SIGNED(1'b0), .B_SIGNED(1'b0), .TOPADDSUB_LOWERINPUT(2'd2), .BOTADDSUB_LOWERINPUT(2'd2), .TOPADDSUB_UPPERINPUT(1'b1), .BOTADDSUB_UPPERINPUT(1'b1), .TOPADDSUB_CARRYSELECT(2'd3), .TOPOUTPUT_SELECT(2'd0), .BOTOUTPUT_SELECT(2'd0)) u32 (.A({a[18], a[17], a[16], a[15], a[14], a[13], a[12], a[11], a[10], a[9], a[8], a[7], a[6], a[5], a[4], a[3]}), .B({1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, b[4], b[3], b[2], b[1], b[0]}), .D({1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0}), .C({1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0, 1'b0}), .CLK(1'b0), .CE(1'b0), .AHOLD(1'b0), .BHOLD(1'b0), .CHOLD(1'b0), .DHOLD(1'b0), .OHOLDTOP(1'b0), .OHOLDBOT(1'b0), .IRSTTOP(1'b0), .IRSTBOT(1'b0), .ORSTTOP(1'b0), .ORSTBOT(1'b0), .OLOADTOP(1'b0), .OLOADBOT(1'b0), .ADDSUBTOP(1'b0), .ADDSUBBOT(1'b0), .CI(1'b0), .O({n63, n62, n61, n60, n59, n58, n57, n56, n55, n54, n53, n52, n51, n50, n49, n48, n47, n46, n45, n44, n43, n42, n41, n40, n39, n38, n37, n36, n35, n34, n33, n32}));
  SB_LUT4 #(.LUT_INIT(16'h6C6C)) u64 (.I0(a[1]), .I1(n28), .I2(b[0]), .I3(1'b0), .O(n64));
  SB_CARRY u65 (.I0(n28), .I1(b[0]), .CI(1'b0), .CO(n65));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u66 (.I0(a[1]), .I1(n29), .I2(b[1]), .I3(n65), .O(n66));
  SB_CARRY u67 (.I0(n29), .I1(b[1]), .CI(n65), .CO(n67));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u68 (.I0(a[1]), .I1(n32), .I2(b[2]), .I3(n67), .O(n68));
  SB_CARRY u69 (.I0(n32), .I1(b[2]), .CI(n67), .CO(n69));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u70 (.I0(a[1]), .I1(n33), .I2(b[3]), .I3(n69), .O(n70));
  SB_CARRY u71 (.I0(n33), .I1(b[3]), .CI(n69), .CO(n71));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u72 (.I0(a[1]), .I1(n34), .I2(b[4]), .I3(n71), .O(n72));
  SB_CARRY u73 (.I0(n34), .I1(b[4]), .CI(n71), .CO(n73));
  SB_LUT4 #(.LUT_INIT(16'hAA00)) u74 (.I0(a[1]), .I1(1'b0), .I2(1'b0), .I3(n73), .O(n74));
  SB_LUT4 #(.LUT_INIT(16'h6C6C)) u75 (.I0(a[2]), .I1(n66), .I2(b[0]), .I3(1'b0), .O(n75));
  SB_CARRY u76 (.I0(n66), .I1(b[0]), .CI(1'b0), .CO(n76));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u77 (.I0(a[2]), .I1(n30), .I2(b[1]), .I3(n76), .O(n77));
  SB_CARRY u78 (.I0(n30), .I1(b[1]), .CI(n76), .CO(n78));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u79 (.I0(a[2]), .I1(n31), .I2(b[2]), .I3(n78), .O(n79));
  SB_CARRY u80 (.I0(n31), .I1(b[2]), .CI(n78), .CO(n80));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u81 (.I0(a[2]), .I1(n72), .I2(b[3]), .I3(n80), .O(n81));
  SB_CARRY u82 (.I0(n72), .I1(b[3]), .CI(n80), .CO(n82));
  SB_LUT4 #(.LUT_INIT(16'hC66C)) u83 (.I0(a[2]), .I1(n35), .I2(b[4]), .I3(n82), .O(n83));
  SB_CARRY u84 (.I0(n35), .I1(b[4]), .CI(n82), .CO(n84));
  SB_LUT4 #(.LUT_INIT(16'hAA00)) u85 (.I0(a[2]), .I1(1'b0), .I2(1'b0), .I3(n84), .O(n85));
  SB_LUT4 #(.LUT_INIT(16'h3C3C)) u86 (.I0(1'b0), .I1(n77), .I2(n68), .I3(1'b0), .O(n86));
  SB_CARRY u87 (.I0(n77), .I1(n68), .CI(1'b0), .CO(n87));
  SB_LUT4 #(.LUT_INIT(16'hC33C)) u88 (.I0(1'b0), .I1(n79), .I2(n70), .I3(n87), .O(n88));
  SB_CARRY u89 (.I0(n79), .I1(n70), .CI(n87), .CO(n89));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u90 (.I0(1'b0), .I1(n81), .I2(1'b0), .I3(n89), .O(n90));
  SB_CARRY u91 (.I0(n81), .I1(1'b0), .CI(n89), .CO(n91));
  SB_LUT4 #(.LUT_INIT(16'hC33C)) u92 (.I0(1'b0), .I1(n74), .I2(n83), .I3(n91), .O(n92));
  SB_CARRY u93 (.I0(n74), .I1(n83), .CI(n91), .CO(n93));
  SB_LUT4 #(.LUT_INIT(16'hC33C)) u94 (.I0(1'b0), .I1(n36), .I2(n85), .I3(n93), .O(n94));
  SB_CARRY u95 (.I0(n36), .I1(n85), .CI(n93), .CO(n95));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u96 (.I0(1'b0), .I1(n37), .I2(1'b0), .I3(n95), .O(n96));
  SB_CARRY u97 (.I0(n37), .I1(1'b0), .CI(n95), .CO(n97));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u98 (.I0(1'b0), .I1(n38), .I2(1'b0), .I3(n97), .O(n98));
  SB_CARRY u99 (.I0(n38), .I1(1'b0), .CI(n97), .CO(n99));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u100 (.I0(1'b0), .I1(n39), .I2(1'b0), .I3(n99), .O(n100));
  SB_CARRY u101 (.I0(n39), .I1(1'b0), .CI(n99), .CO(n101));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u102 (.I0(1'b0), .I1(n40), .I2(1'b0), .I3(n101), .O(n102));
  SB_CARRY u103 (.I0(n40), .I1(1'b0), .CI(n101), .CO(n103));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u104 (.I0(1'b0), .I1(n41), .I2(1'b0), .I3(n103), .O(n104));
  SB_CARRY u105 (.I0(n41), .I1(1'b0), .CI(n103), .CO(n105));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u106 (.I0(1'b0), .I1(n42), .I2(1'b0), .I3(n105), .O(n106));
  SB_CARRY u107 (.I0(n42), .I1(1'b0), .CI(n105), .CO(n107));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u108 (.I0(1'b0), .I1(n43), .I2(1'b0), .I3(n107), .O(n108));
  SB_CARRY u109 (.I0(n43), .I1(1'b0), .CI(n107), .CO(n109));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u110 (.I0(1'b0), .I1(n44), .I2(1'b0), .I3(n109), .O(n110));
  SB_CARRY u111 (.I0(n44), .I1(1'b0), .CI(n109), .CO(n111));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u112 (.I0(1'b0), .I1(n45), .I2(1'b0), .I3(n111), .O(n112));
  SB_CARRY u113 (.I0(n45), .I1(1'b0), .CI(n111), .CO(n113));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u114 (.I0(1'b0), .I1(n46), .I2(1'b0), .I3(n113), .O(n114));
  SB_CARRY u115 (.I0(n46), .I1(1'b0), .CI(n113), .CO(n115));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u116 (.I0(1'b0), .I1(n47), .I2(1'b0), .I3(n115), .O(n116));
  SB_CARRY u117 (.I0(n47), .I1(1'b0), .CI(n115), .CO(n117));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u118 (.I0(1'b0), .I1(n48), .I2(1'b0), .I3(n117), .O(n118));
  SB_CARRY u119 (.I0(n48), .I1(1'b0), .CI(n117), .CO(n119));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u120 (.I0(1'b0), .I1(n49), .I2(1'b0), .I3(n119), .O(n120));
  SB_CARRY u121 (.I0(n49), .I1(1'b0), .CI(n119), .CO(n121));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u122 (.I0(1'b0), .I1(n50), .I2(1'b0), .I3(n121), .O(n122));
  SB_CARRY u123 (.I0(n50), .I1(1'b0), .CI(n121), .CO(n123));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u124 (.I0(1'b0), .I1(n51), .I2(1'b0), .I3(n123), .O(n124));
  SB_CARRY u125 (.I0(n51), .I1(1'b0), .CI(n123), .CO(n125));
  SB_LUT4 #(.LUT_INIT(16'h33CC)) u126 (.I0(1'b0), .I1(n52), .I2(1'b0), .I3(n125), .O(n126));
  SB_DFFE u127 (.C(clk), .D(n27), .E(en), .Q(p[0]));
  SB_DFFE u128 (.C(clk), .D(n64), .E(en), .Q(p[1]));
  SB_DFFE u129 (.C(clk), .D(n75), .E(en), .Q(p[2]));
  SB_DFFE u130 (.C(clk), .D(n86), .E(en), .Q(p[3]));
  SB_DFFE u131 (.C(clk), .D(n88), .E(en), .Q(p[4]));
  SB_DFFE u132 (.C(clk), .D(n90), .E(en), .Q(p[5]));
  SB_DFFE u133 (.C(clk), .D(n92), .E(en), .Q(p[6]));
  SB_DFFE u134 (.C(clk), .D(n94), .E(en), .Q(p[7]));
  SB_DFFE u135 (.C(clk), .D(n96), .E(en), .Q(p[8]));
  SB_DFFE u136 (.C(clk), .D(n98), .E(en), .Q(p[9]));
  SB_DFFE u137 (.C(clk), .D(n100), .E(en), .Q(p[10]));
  SB_DFFE u138 (.C(clk), .D(n102), .E(en), .Q(p[11]));
  SB_DFFE u139 (.C(clk), .D(n104), .E(en), .Q(p[12]));
  SB_DFFE u140 (.C(clk), .D(n106), .E(en), .Q(p[13]));
  SB_DFFE u141 (.C(clk), .D(n108), .E(en), .Q(p[14]));
  SB_DFFE u142 (.C(clk), .D(n110), .E(en), .Q(p[15]));
  SB_DFFE u143 (.C(clk), .D(n112), .E(en), .Q(p[16]));
  SB_DFFE u144 (.C(clk), .D(n114), .E(en), .Q(p[17]));
  SB_DFFE u145 (.C(clk), .D(n116), .E(en), .Q(p[18]));
  SB_DFFE u146 (.C(clk), .D(n118), .E(en), .Q(p[19]));
  SB_DFFE u147 (.C(clk), .D(n120), .E(en), .Q(p[20]));
  SB_DFFE u148 (.C(clk), .D(n122), .E(en), .Q(p[21]));
  SB_DFFE u149 (.C(clk), .D(n124), .E(en), .Q(p[22]));
  SB_DFFE u150 (.C(clk), .D(n126), .E(en), .Q(p[23]));
endmodule
//: hints 2
//: and i0 i19
//: and i0 i20
//: and i0 i21
//: and i0 i22
//: and i0 i23
//: and i1 i19
//: and i1 i20
//: and i1 i21
//: and i1 i22
//: and i1 i23
//: and i2 i19
//: and i2 i20
//: and i2 i21
//: and i2 i22
//: and i2 i23
//: xor g1 g5
//: and i19 g1
//: and i1 g16
//: xor g2 g6
//: xor g17 g18
//: xor g2 g16
//: and i20 g20
//: and g2 ~g20
//: and ~g21 ~g22
//: and i1 ~g23
//: xor g7 32
//: xor g24 g25
//: xor 32 g23
//: and i21 ~g27
//: and 32 g27
//: and ~g28 ~g29
//: and i1 ~g30
//: xor g8 33
//: xor g31 g32
//: xor 33 g30
//: and i22 ~g34
//: and 33 g34
//: and ~g35 ~g36
//: and i1 ~g37
//: xor g9 34
//: xor g38 g39
//: xor 34 g37
//: and i23 ~g41
//: and 34 g41
//: and ~g42 ~g43
//: and i1 ~g44
//: xor g10 g19
//: and i19 g19
//: and i2 g47
//: xor g3 g11
//: xor g48 g49
//: xor g3 g47
//: and i20 g51
//: and g3 ~g51
//: and ~g52 ~g53
//: and i2 ~g54
//: xor g4 g12
//: xor g55 g56
//: xor g4 g54
//: and i21 ~g58
//: and g4 g58
//: and ~g59 ~g60
//: and i2 ~g61
//: xor g13 g40
//: xor g62 g63
//: xor g40 g61
//: and i22 ~g65
//: and g40 g65
//: and ~g66 ~g67
//: and i2 ~g68
//: xor g14 35
//: xor g69 g70
//: xor 35 g68
//: and i23 ~g72
//: and 35 g72
//: and ~g73 ~g74
//: and i2 ~g75
//: xor g26 g50
//: and g26 g50
//: xor g33 g57
//: xor g78 g79
//: xor g57 g78
//: and g33 g81
//: and g57 ~g81
//: and ~g82 ~g83
//: xor g64 g84
//: and g64 ~g84
//: xor g45 g71
//: xor g86 g87
//: xor g45 g86
//: and g71 g89
//: and g45 ~g89
//: and ~g90 ~g91
//: xor 36 g76
//: xor g92 g93
//: xor 36 g92
//: and g76 ~g95
//: and 36 g95
//: and ~g96 ~g97
//: xor 37 g98
//: and 37 ~g98
//: xor 38 g100
//: and 38 g100
//: xor 39 g102
//: and 39 g102
//: xor 40 g104
//: and 40 g104
//: xor 41 g106
//: and 41 g106
//: xor 42 g108
//: and 42 g108
//: xor 43 g110
//: and 43 g110
//: xor 44 g112
//: and 44 g112
//: xor 45 g114
//: and 45 g114
//: xor 46 g116
//: and 46 g116
//: xor 47 g118
//: and 47 g118
//: xor 48 g120
//: and 48 g120
//: xor 49 g122
//: and 49 g122
//: xor 50 g124
//: and 50 g124
//: xor 51 g126
//: and 51 g126
//: xor 52 g128
//: and 52 g128
//: same 27 g0
//: same 28 g1
//: same 29 g2
//: same 30 g3
//: same 31 g4
//: same 64 g15
//: same 65 g16
//: same 66 g19
//: same 67 ~g23
//: same 68 g26
//: same 69 ~g30
//: same 70 g33
//: same 71 ~g37
//: same 72 g40
//: same 73 ~g44
//: same 74 g45
//: same 75 g46
//: same 76 g47
//: same 77 g50
//: same 78 ~g54
//: same 79 g57
//: same 80 ~g61
//: same 81 g64
//: same 82 ~g68
//: same 83 g71
//: same 84 ~g75
//: same 85 g76
//: same 86 g77
//: same 87 g78
//: same 88 g80
//: same 89 ~g84
//: same 90 ~g85
//: same 91 g86
//: same 92 g88
//: same 93 ~g92
//: same 94 ~g94
//: same 95 ~g98
//: same 96 ~g99
//: same 97 g100
//: same 98 g101
//: same 99 g102
//: same 100 g103
//: same 101 g104
//: same 102 g105
//: same 103 g106
//: same 104 g107
//: same 105 g108
//: same 106 g109
//: same 107 g110
//: same 108 g111
//: same 109 g112
//: same 110 g113
//: same 111 g114
//: same 112 g115
//: same 113 g116
//: same 114 g117
//: same 115 g118
//: same 116 g119
//: same 117 g120
//: same 118 g121
//: same 119 g122
//: same 120 g123
//: same 121 g124
//: same 122 g125
//: same 123 g126
//: same 124 g127
//: same 125 g128
//: same 126 g129
//: same o0 g0
//: same o1 g15
//: same o2 g46
//: same o3 g77
//: same o4 g80
//: same o5 ~g85
//: same o6 g88
//: same o7 ~g94
//: same o8 ~g99
//: same o9 g101
//: same o10 g103
//: same o11 g105
//: same o12 g107
//: same o13 g109
//: same o14 g111
//: same o15 g113
//: same o16 g115
//: same o17 g117
//: same o18 g119
//: same o19 g121
//: same o20 g123
//: same o21 g125
//: same o22 g127
//: same o23 g129
//: sum 24
//: product +0 w0 3 w1
//: product +0 w4 w2 1 2
//: row +0 w6 / 0 +0 w5 k0 u g0 g1 g2 g3 g4
//: row +1 w7 / 0 +0 w5 k0 u g5 g6 g7 g8 g9
//: row +2 w8 / 0 +0 w5 k0 u g10 g11 g12 g13 g14
//: done
//: product +3 w3 w4
//: dsp +3 w9 w10 u 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52
//: done
//: done
//: block 1 g1 g5 k0 = g15 / g17
//: block 2 g2 g6 g17 = g19 / g24
//: block 3 32 g7 g24 = g26 / g31
//: block 4 33 g8 g31 = g33 / g38
//: block 5 34 g9 g38 = g40 / g45
//: block 2 g19 g10 k0 = g46 / g48
//: block 3 g3 g11 g48 = g50 / g55
//: block 4 g4 g12 g55 = g57 / g62
//: block 5 g40 g13 g62 = g64 / g69
//: block 6 35 g14 g69 = g71 / g76
//: block 3 g50 g26 k0 = g77 / g78
//: block 4 g57 g33 g78 = g80 / ~g84
//: block 5 g64 k0 ~g84 = ~g85 / g86
//: block 6 g45 g71 g86 = g88 / ~g92
//: block 7 36 g76 ~g92 = ~g94 / ~g98
//: block 8 37 k0 ~g98 = ~g99 / g100
//: block 9 38 k0 g100 = g101 / g102
//: block 10 39 k0 g102 = g103 / g104
//: block 11 40 k0 g104 = g105 / g106
//: block 12 41 k0 g106 = g107 / g108
//: block 13 42 k0 g108 = g109 / g110
//: block 14 43 k0 g110 = g111 / g112
//: block 15 44 k0 g112 = g113 / g114
//: block 16 45 k0 g114 = g115 / g116
//: block 17 46 k0 g116 = g117 / g118
//: block 18 47 k0 g118 = g119 / g120
//: block 19 48 k0 g120 = g121 / g122
//: block 20 49 k0 g122 = g123 / g124
//: block 21 50 k0 g124 = g125 / g126
//: block 22 51 k0 g126 = g127 / g128
//: block 23 52 k0 g128 = g129 / g130
//: word 1 0x0 u g0 g15 g46 g77 g80 ~g85 g88 ~g94 ~g99 g101 g103 g105 g107 g109 g111 g113 g115 g117 g119 g121 g123 g125 g127 g129
// mulsmith: end
