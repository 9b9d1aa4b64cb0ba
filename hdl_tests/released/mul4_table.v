// mulsmith: version=0.1.0 format=1 module=mul4
// spec: op=mul width=4 signed=no out-bits=8
// counts: gates=53 inverters=1 depth=19 latency=0 registers=0
// made-of: target=gates
// options: method=auto optimize=area stages=0
// command: mulsmith gen 4
/* verilator lint_off DECLFILENAME */
module mul4 (a, b, p);
  input [3:0] a;
  input [3:0] b;
  output [7:0] p;
  wire n10, n11, n12, n13, n14, n15, n16, n17, n18, n19, n20, n21;
  wire n23, n24, n25, n26, n27, n28, n29, n30, n31, n32, n33, n34;
  wire n35, n36, n37, n38, n39, n40, n41, n42, n44, n45, n46, n47;
  wire n48, n49, n50, n51, n52, n53, n54, n55, n56, n57, n58, n59;
  wire n60, n61;
  assign n10 = a[3] & b[1];
  assign n11 = a[3] & b[0];
  assign n12 = a[2] & b[2];
  assign n13 = a[0] & b[1];
  assign n14 = a[0] & b[0];
  assign n15 = a[2] & b[0];
  assign n16 = a[0] & b[2];
  assign n17 = n15 ^ n16;
  assign n18 = a[1] & b[3];
  assign n19 = a[0] & b[3];
  assign n20 = n11 ^ n19;
  assign n21 = a[1] & b[0];
  assign p[1] = n13 ^ n21;
  assign n23 = a[1] & b[1];
  assign n24 = ~n14;
  assign n25 = n24 & n23;
  assign n26 = a[3] & b[2];
  assign n27 = n17 ^ n25;
  assign n28 = n25 & n27;
  assign n29 = n12 ^~ n28;
  assign n30 = n23 ^~ n28;
  assign n31 = n20 ^~ n30;
  assign n32 = n14 | n29;
  assign n33 = a[3] & b[3];
  assign n34 = n11 & n19;
  assign n35 = a[2] & b[3];
  assign n36 = n26 ^~ n35;
  assign n37 = b[1] ^~ b[2];
  assign n38 = a[1] ^~ a[2];
  assign n39 = n37 | n38;
  assign n40 = n14 & n39;
  assign n41 = n29 | n40;
  assign n42 = n32 ^ n39;
  assign p[3] = n20 ^ n42;
  assign n44 = n31 & n42;
  assign n45 = n34 ^ n44;
  assign n46 = n25 | n41;
  assign n47 = n18 ^ n46;
  assign n48 = n12 ^ n47;
  assign n49 = n46 & n48;
  assign n50 = n33 & n46;
  assign n51 = n34 | n47;
  assign n52 = n45 ^~ n47;
  assign n53 = n30 ^~ n52;
  assign n54 = n10 ^ n53;
  assign n55 = n51 ^ n54;
  assign n56 = n53 & n55;
  assign n57 = n36 ^~ n49;
  assign n58 = n56 ^~ n57;
  assign n59 = n30 & n58;
  assign n60 = n36 | n59;
  assign n61 = n12 ^~ n60;
  assign p[7] = n33 & n61;
  assign p[6] = n50 ^~ n60;
  assign p[0] = n14;
  assign p[2] = n27;
  assign p[4] = n54;
  assign p[5] = n58;
endmodule
//: hints 2
//: sum 8
//: product +0 w0 w1
//: table +0 w2 w3 u o0 o1 o2 o3 o4 o5 o6 o7
//: done
//: word 1 0x0 u o0 o1 o2 o3 o4 o5 o6 o7
// mulsmith: end
