// mulsmith: version=0.1.0 format=2 module=expr5_signed_fc55
// spec: op=expr width=5 signed=yes
// expr: re = ar*br - ai*bi; im = ar*bi + ai*br + 23*c
// in: c=u3
// out: re=s10 im=s11
// counts: gates=474 inverters=11 depth=24 latency=0 registers=0
// made-of: target=gates
// options: method=auto optimize=area stages=0
// command: mulsmith gen 5 --expr 're = ar*br - ai*bi; im = ar*bi + ai*br + 23*c' --in c=u3 --signed --format systemverilog
/* verilator lint_off DECLFILENAME */
module expr5_signed_fc55 (
  input wire signed [4:0] ar,
  input wire signed [4:0] br,
  input wire signed [4:0] ai,
  input wire signed [4:0] bi,
  input wire [2:0] c,
  output wire signed [9:0] re,
  output wire signed [10:0] im
);
  wire n25, n26, n27, n28, n29, n30, n31, n32, n33, n34, n35, n36;
  wire n37, n38, n39, n40, n41, n42, n43, n44, n45, n46, n47, n48;
  wire n49, n50, n51, n52, n53, n54, n55, n56, n57, n58, n59, n60;
  wire n61, n62, n63, n64, n65, n66, n67, n68, n69, n70, n71, n72;
  wire n73, n74, n75, n76, n77, n78, n79, n80, n81, n82, n83, n84;
  wire n85, n86, n87, n88, n89, n90, n91, n92, n93, n94, n95, n96;
  wire n97, n98, n99, n100, n101, n102, n103, n104, n105, n106, n107, n108;
  wire n109, n110, n111, n112, n113, n114, n115, n116, n117, n118, n119, n120;
  wire n121, n122, n123, n125, n126, n127, n128, n129, n130, n131, n132, n133;
  wire n134, n135, n136, n137, n139, n140, n141, n142, n143, n144, n145, n146;
  wire n147, n148, n149, n150, n151, n152, n153, n154, n155, n156, n157, n158;
  wire n159, n161, n162, n163, n164, n165, n166, n167, n168, n169, n170, n171;
  wire n172, n173, n174, n175, n176, n177, n178, n179, n180, n181, n182, n184;
  wire n185, n186, n187, n188, n189, n190, n191, n192, n193, n194, n195, n196;
  wire n197, n198, n199, n200, n201, n202, n203, n204, n205, n207, n208, n209;
  wire n210, n211, n212, n213, n214, n215, n216, n217, n218, n219, n220, n221;
  wire n222, n223, n224, n225, n226, n228, n229, n230, n231, n232, n233, n234;
  wire n235, n236, n237, n238, n239, n241, n242, n243, n244, n245, n246, n247;
  wire n248, n249, n250, n251, n253, n254, n255, n257, n258, n259, n260, n261;
  wire n262, n263, n264, n265, n266, n267, n268, n269, n270, n271, n272, n273;
  wire n274, n275, n276, n277, n278, n279, n280, n281, n282, n283, n284, n285;
  wire n286, n287, n288, n289, n290, n291, n292, n293, n294, n295, n296, n297;
  wire n298, n299, n300, n301, n302, n303, n304, n305, n306, n307, n308, n309;
  wire n310, n311, n312, n313, n314, n315, n316, n317, n318, n319, n320, n321;
  wire n322, n323, n324, n325, n326, n327, n328, n329, n330, n331, n332, n333;
  wire n334, n335, n336, n337, n338, n339, n340, n341, n342, n343, n344, n345;
  wire n346, n347, n348, n350, n351, n352, n353, n354, n355, n356, n357, n358;
  wire n359, n360, n361, n362, n363, n364, n365, n366, n367, n368, n369, n371;
  wire n372, n373, n374, n375, n376, n377, n378, n379, n380, n381, n382, n383;
  wire n384, n385, n386, n387, n388, n389, n390, n391, n392, n393, n394, n395;
  wire n396, n397, n399, n400, n401, n402, n403, n404, n405, n406, n407, n408;
  wire n409, n410, n411, n412, n413, n414, n415, n416, n417, n418, n419, n420;
  wire n421, n422, n423, n424, n425, n426, n427, n428, n429, n430, n431, n432;
  wire n433, n434, n435, n436, n437, n438, n439, n440, n441, n442, n443, n444;
  wire n445, n446, n447, n448, n449, n450, n451, n452, n453, n454, n455, n456;
  wire n457, n458, n459, n461, n462, n463, n464, n465, n466, n467, n468, n469;
  wire n470, n471, n472, n473, n474, n475, n476, n477, n478, n479, n480, n481;
  wire n482, n483, n484, n485, n486, n487, n488, n489, n490, n491, n492, n493;
  wire n494, n495, n496, n497, n499, n500, n501, n502, n503, n504, n505, n506;
  wire n507, n508;
  assign n25 = ar[0] ^~ ar[1];
  assign n26 = ar[0] | n25;
  assign n27 = ar[1] ^ ar[2];
  assign n28 = n26 & n27;
  assign n29 = ar[2] ^~ ar[3];
  assign n30 = n28 | n29;
  assign n31 = ar[3] ^~ ar[4];
  assign n32 = ~br[0];
  assign n33 = ar[0] & n32;
  assign n34 = ar[1] & n32;
  assign n35 = ar[2] & n32;
  assign n36 = ar[3] & n32;
  assign n37 = ar[4] & n32;
  assign n38 = br[1] ^~ br[2];
  assign n39 = ar[1] ^ br[2];
  assign n40 = ar[0] & n38;
  assign n41 = n39 ^ n40;
  assign n42 = ar[2] ^ br[2];
  assign n43 = ~n38;
  assign n44 = n26 | n43;
  assign n45 = n42 ^~ n44;
  assign n46 = ar[3] ^ br[2];
  assign n47 = n28 & n38;
  assign n48 = n46 ^ n47;
  assign n49 = ar[4] ^ br[2];
  assign n50 = n30 | n43;
  assign n51 = n49 ^~ n50;
  assign n52 = n30 & n31;
  assign n53 = n43 | n52;
  assign n54 = br[3] ^ br[4];
  assign n55 = ar[1] ^ br[4];
  assign n56 = ar[0] & n54;
  assign n57 = n55 ^ n56;
  assign n58 = ar[2] ^ br[4];
  assign n59 = ~n54;
  assign n60 = n26 | n59;
  assign n61 = n58 ^~ n60;
  assign n62 = ar[3] ^ br[4];
  assign n63 = n28 & n54;
  assign n64 = n62 ^ n63;
  assign n65 = ar[4] ^ br[4];
  assign n66 = n30 | n59;
  assign n67 = n65 ^~ n66;
  assign n68 = n52 | n59;
  assign n69 = ai[0] ^~ ai[1];
  assign n70 = ai[0] | n69;
  assign n71 = ai[1] ^ ai[2];
  assign n72 = n70 & n71;
  assign n73 = ai[2] ^~ ai[3];
  assign n74 = n72 | n73;
  assign n75 = ai[3] ^~ ai[4];
  assign n76 = ~ai[0];
  assign n77 = n76 | bi[0];
  assign n78 = ~bi[0];
  assign n79 = ai[1] & n78;
  assign n80 = ai[2] & n78;
  assign n81 = ai[3] & n78;
  assign n82 = ai[4] & n78;
  assign n83 = bi[1] ^ bi[2];
  assign n84 = ai[1] ^ bi[2];
  assign n85 = n76 | n83;
  assign n86 = n84 ^~ n85;
  assign n87 = ai[2] ^ bi[2];
  assign n88 = n70 | n83;
  assign n89 = n87 ^~ n88;
  assign n90 = ai[3] ^ bi[2];
  assign n91 = ~n83;
  assign n92 = n72 & n91;
  assign n93 = n90 ^ n92;
  assign n94 = ai[4] ^ bi[2];
  assign n95 = n74 | n83;
  assign n96 = n94 ^~ n95;
  assign n97 = n74 & n75;
  assign n98 = n83 | n97;
  assign n99 = bi[3] ^~ bi[4];
  assign n100 = ai[1] ^ bi[4];
  assign n101 = n76 | n99;
  assign n102 = n100 ^~ n101;
  assign n103 = ai[2] ^ bi[4];
  assign n104 = n70 | n99;
  assign n105 = n103 ^~ n104;
  assign n106 = ai[3] ^ bi[4];
  assign n107 = ~n99;
  assign n108 = n72 & n107;
  assign n109 = n106 ^ n108;
  assign n110 = ai[4] ^ bi[4];
  assign n111 = n74 | n99;
  assign n112 = n110 ^~ n111;
  assign n113 = n97 | n99;
  assign n114 = ~ar[0];
  assign n115 = n114 & br[2];
  assign n116 = n33 ^~ n77;
  assign n117 = ar[0] ^ bi[2];
  assign n118 = n76 & n117;
  assign n119 = ar[0] ^ ai[0];
  assign n120 = n118 ^ n119;
  assign n121 = n33 ^ n119;
  assign n122 = n116 & n121;
  assign n123 = n118 ^ n122;
  assign re[0] = n116 ^ n119;
  assign n125 = n34 ^ n79;
  assign n126 = n34 ^~ n115;
  assign n127 = n125 & n126;
  assign n128 = n115 ^ n125;
  assign n129 = n127 ^ n128;
  assign n130 = n86 ^ n128;
  assign n131 = n41 ^ n120;
  assign n132 = n123 & n131;
  assign n133 = n41 ^ n123;
  assign n134 = n132 ^ n133;
  assign n135 = n86 ^~ n133;
  assign n136 = n130 | n135;
  assign n137 = n132 ^~ n136;
  assign re[1] = n130 ^ n133;
  assign n139 = br[4] ^ n35;
  assign n140 = n114 & n139;
  assign n141 = ar[0] ^ n35;
  assign n142 = n140 ^ n141;
  assign n143 = n45 ^ n141;
  assign n144 = bi[4] ^ n80;
  assign n145 = n76 & n144;
  assign n146 = ai[0] ^ n80;
  assign n147 = n145 ^ n146;
  assign n148 = n141 ^ n146;
  assign n149 = n143 | n148;
  assign n150 = n145 ^~ n149;
  assign n151 = n143 ^ n146;
  assign n152 = n89 ^ n129;
  assign n153 = n89 ^~ n151;
  assign n154 = n152 & n153;
  assign n155 = n151 ^ n152;
  assign n156 = n154 ^ n155;
  assign n157 = n134 ^ n155;
  assign n158 = n137 & n157;
  assign n159 = n154 ^ n158;
  assign re[2] = n137 ^ n155;
  assign n161 = n36 ^ n81;
  assign n162 = n36 ^ n57;
  assign n163 = n161 & n162;
  assign n164 = n57 ^ n161;
  assign n165 = n163 ^ n164;
  assign n166 = n102 ^ n142;
  assign n167 = n48 ^ n93;
  assign n168 = n102 ^~ n164;
  assign n169 = n166 & n168;
  assign n170 = n164 ^ n166;
  assign n171 = n169 ^ n170;
  assign n172 = n48 ^~ n170;
  assign n173 = n167 & n172;
  assign n174 = n169 ^ n173;
  assign n175 = n167 ^ n170;
  assign n176 = n147 ^~ n175;
  assign n177 = n150 & n176;
  assign n178 = n150 ^ n175;
  assign n179 = n177 ^ n178;
  assign n180 = n156 ^ n178;
  assign n181 = n159 & n180;
  assign n182 = n177 ^ n181;
  assign re[3] = n159 ^~ n178;
  assign n184 = n37 ^ n82;
  assign n185 = n37 ^~ n61;
  assign n186 = n184 & n185;
  assign n187 = n61 ^ n184;
  assign n188 = n186 ^ n187;
  assign n189 = n105 ^ n187;
  assign n190 = n96 ^ n165;
  assign n191 = n51 ^~ n105;
  assign n192 = n189 | n191;
  assign n193 = n51 ^ n189;
  assign n194 = n192 ^~ n193;
  assign n195 = n96 ^~ n193;
  assign n196 = n190 & n195;
  assign n197 = n192 ^~ n196;
  assign n198 = n190 ^ n193;
  assign n199 = n171 ^~ n198;
  assign n200 = n174 & n199;
  assign n201 = n174 ^ n198;
  assign n202 = n200 ^ n201;
  assign n203 = n179 ^~ n201;
  assign n204 = n182 & n203;
  assign n205 = n200 ^ n204;
  assign re[4] = n182 ^~ n201;
  assign n207 = n49 ^ n64;
  assign n208 = n53 | n207;
  assign n209 = n53 ^~ n64;
  assign n210 = n208 ^~ n209;
  assign n211 = n188 ^ n209;
  assign n212 = n94 ^ n109;
  assign n213 = n98 | n212;
  assign n214 = n98 ^~ n109;
  assign n215 = n213 ^~ n214;
  assign n216 = n188 ^ n214;
  assign n217 = n211 & n216;
  assign n218 = n213 ^~ n217;
  assign n219 = n211 ^ n214;
  assign n220 = n194 ^~ n219;
  assign n221 = n197 & n220;
  assign n222 = n197 ^ n219;
  assign n223 = n221 ^ n222;
  assign n224 = n202 ^~ n222;
  assign n225 = n205 & n224;
  assign n226 = n221 ^ n225;
  assign re[5] = n205 ^~ n222;
  assign n228 = n67 ^ n112;
  assign n229 = n67 ^ n210;
  assign n230 = n228 & n229;
  assign n231 = n210 ^ n228;
  assign n232 = n230 ^ n231;
  assign n233 = n215 ^~ n231;
  assign n234 = n218 & n233;
  assign n235 = n218 ^ n231;
  assign n236 = n234 ^ n235;
  assign n237 = n223 ^~ n235;
  assign n238 = n226 & n237;
  assign n239 = n234 ^ n238;
  assign re[6] = n226 ^~ n235;
  assign n241 = n65 ^~ n232;
  assign n242 = n68 | n241;
  assign n243 = n68 ^~ n232;
  assign n244 = n242 ^~ n243;
  assign n245 = n110 ^~ n243;
  assign n246 = n113 | n245;
  assign n247 = n113 ^~ n243;
  assign n248 = n246 ^~ n247;
  assign n249 = n236 ^~ n247;
  assign n250 = n239 & n249;
  assign n251 = n246 ^~ n250;
  assign re[7] = n239 ^~ n247;
  assign n253 = n244 ^ n248;
  assign n254 = n251 & n253;
  assign n255 = n244 ^~ n251;
  assign re[9] = n254 ^ n255;
  assign n257 = ar[1] & n78;
  assign n258 = ar[2] & n78;
  assign n259 = ar[3] & n78;
  assign n260 = ar[4] & n78;
  assign n261 = ar[0] & bi[0];
  assign n262 = bi[1] ^ bi[2];
  assign n263 = ar[2] ^ bi[2];
  assign n264 = n26 | n262;
  assign n265 = n263 ^~ n264;
  assign n266 = ar[3] ^ bi[2];
  assign n267 = ~n28;
  assign n268 = n267 | n262;
  assign n269 = n266 ^~ n268;
  assign n270 = ar[4] ^ bi[2];
  assign n271 = n30 | n262;
  assign n272 = n270 ^~ n271;
  assign n273 = ar[0] & bi[1];
  assign n274 = ar[1] ^ n273;
  assign n275 = ar[1] | bi[2];
  assign n276 = n114 & n275;
  assign n277 = n52 | n262;
  assign n278 = ar[2] ^ bi[4];
  assign n279 = n26 | n99;
  assign n280 = n278 ^~ n279;
  assign n281 = ar[3] ^ bi[4];
  assign n282 = n28 & n107;
  assign n283 = n281 ^ n282;
  assign n284 = ar[4] ^~ bi[4];
  assign n285 = n30 | n99;
  assign n286 = n284 ^ n285;
  assign n287 = ar[0] & bi[3];
  assign n288 = ar[1] ^ n287;
  assign n289 = n114 & bi[4];
  assign n290 = n52 | n99;
  assign n291 = br[0] ^~ br[1];
  assign n292 = br[0] | n291;
  assign n293 = br[1] ^ br[2];
  assign n294 = n292 & n293;
  assign n295 = br[2] ^~ br[3];
  assign n296 = n294 | n295;
  assign n297 = br[1] & n76;
  assign n298 = br[2] & n76;
  assign n299 = br[3] & n76;
  assign n300 = br[4] & n76;
  assign n301 = br[0] & ai[0];
  assign n302 = br[2] ^ ai[2];
  assign n303 = n71 | n292;
  assign n304 = n302 ^~ n303;
  assign n305 = br[3] ^ ai[2];
  assign n306 = ~n71;
  assign n307 = n306 & n294;
  assign n308 = n305 ^ n307;
  assign n309 = br[4] ^ ai[2];
  assign n310 = n71 | n296;
  assign n311 = n309 ^~ n310;
  assign n312 = br[0] & ai[1];
  assign n313 = br[1] ^ n312;
  assign n314 = br[1] | ai[2];
  assign n315 = n32 & n314;
  assign n316 = n59 & n296;
  assign n317 = n71 | n316;
  assign n318 = br[2] ^ ai[4];
  assign n319 = n75 | n292;
  assign n320 = n318 ^~ n319;
  assign n321 = br[3] ^ ai[4];
  assign n322 = ~n75;
  assign n323 = n322 & n294;
  assign n324 = n321 ^ n323;
  assign n325 = br[4] ^ ai[4];
  assign n326 = n75 | n296;
  assign n327 = n325 ^~ n326;
  assign n328 = br[0] & ai[3];
  assign n329 = br[1] ^ n328;
  assign n330 = n32 & ai[4];
  assign n331 = n75 | n316;
  assign n332 = c[0] ^ n261;
  assign n333 = c[0] ^ n301;
  assign n334 = n332 & n333;
  assign n335 = n301 ^ n332;
  assign n336 = c[1] ^ n257;
  assign n337 = c[1] ^ n297;
  assign n338 = n336 | n337;
  assign n339 = n297 ^ n336;
  assign n340 = n338 ^~ n339;
  assign n341 = n313 ^ n339;
  assign n342 = n274 ^ n335;
  assign n343 = n334 & n342;
  assign n344 = n274 ^ n334;
  assign n345 = n343 ^ n344;
  assign n346 = n313 ^~ n344;
  assign n347 = n341 & n346;
  assign n348 = n343 ^ n347;
  assign im[1] = n341 ^ n344;
  assign n350 = c[2] ^ n258;
  assign n351 = c[2] & n258;
  assign n352 = n276 ^ n298;
  assign n353 = n265 ^ n350;
  assign n354 = n298 ^ n315;
  assign n355 = n352 | n354;
  assign n356 = n315 ^ n352;
  assign n357 = n355 ^~ n356;
  assign n358 = n350 ^~ n356;
  assign n359 = n353 | n358;
  assign n360 = n355 ^ n359;
  assign n361 = n353 ^ n356;
  assign n362 = n304 ^ n340;
  assign n363 = n304 ^~ n361;
  assign n364 = n362 & n363;
  assign n365 = n361 ^ n362;
  assign n366 = n364 ^ n365;
  assign n367 = n345 ^ n365;
  assign n368 = n348 & n367;
  assign n369 = n364 ^ n368;
  assign im[2] = n348 ^~ n365;
  assign n371 = n288 | n289;
  assign n372 = n259 ^ n299;
  assign n373 = c[0] ^ n330;
  assign n374 = n329 | n373;
  assign n375 = c[0] ^ n329;
  assign n376 = n374 ^~ n375;
  assign n377 = n259 ^ n375;
  assign n378 = n372 | n377;
  assign n379 = n374 ^ n378;
  assign n380 = n372 ^ n375;
  assign n381 = n288 ^ n351;
  assign n382 = n269 ^ n308;
  assign n383 = n351 ^~ n380;
  assign n384 = n381 | n383;
  assign n385 = n380 ^ n381;
  assign n386 = n384 ^~ n385;
  assign n387 = n269 ^ n385;
  assign n388 = n382 | n387;
  assign n389 = n384 ^ n388;
  assign n390 = n382 ^ n385;
  assign n391 = n357 ^~ n390;
  assign n392 = n360 & n391;
  assign n393 = n360 ^ n390;
  assign n394 = n392 ^ n393;
  assign n395 = n366 ^ n393;
  assign n396 = n369 & n395;
  assign n397 = n392 ^ n396;
  assign im[3] = n369 ^ n393;
  assign n399 = c[0] ^ c[1];
  assign n400 = n300 ^~ n371;
  assign n401 = c[1] ^ n260;
  assign n402 = n399 | n401;
  assign n403 = n260 ^ n399;
  assign n404 = n402 ^~ n403;
  assign n405 = n300 ^ n403;
  assign n406 = n400 & n405;
  assign n407 = n402 ^~ n406;
  assign n408 = n400 ^ n403;
  assign n409 = n280 ^ n320;
  assign n410 = n280 ^~ n408;
  assign n411 = n409 | n410;
  assign n412 = n408 ^ n409;
  assign n413 = n411 ^~ n412;
  assign n414 = n376 ^ n412;
  assign n415 = n379 & n414;
  assign n416 = n411 ^~ n415;
  assign n417 = n379 ^ n412;
  assign n418 = n272 ^ n311;
  assign n419 = n272 ^ n417;
  assign n420 = n418 | n419;
  assign n421 = n417 ^ n418;
  assign n422 = n420 ^~ n421;
  assign n423 = n386 ^~ n421;
  assign n424 = n389 & n423;
  assign n425 = n420 ^~ n424;
  assign n426 = n389 ^ n421;
  assign n427 = n394 ^ n426;
  assign n428 = n397 & n427;
  assign n429 = n397 ^~ n426;
  assign n430 = c[1] ^ c[2];
  assign n431 = c[1] | c[2];
  assign n432 = n270 ^~ n430;
  assign n433 = n277 | n432;
  assign n434 = n277 ^~ n430;
  assign n435 = n433 ^~ n434;
  assign n436 = n283 ^ n309;
  assign n437 = n317 | n436;
  assign n438 = n283 ^~ n317;
  assign n439 = n437 ^~ n438;
  assign n440 = n404 ^ n438;
  assign n441 = n407 & n440;
  assign n442 = n437 ^~ n441;
  assign n443 = n407 ^ n438;
  assign n444 = n324 ^ n434;
  assign n445 = n324 ^ n443;
  assign n446 = n444 | n445;
  assign n447 = n443 ^ n444;
  assign n448 = n446 ^~ n447;
  assign n449 = n413 ^ n447;
  assign n450 = n416 & n449;
  assign n451 = n446 ^~ n450;
  assign n452 = n416 ^ n447;
  assign n453 = n422 ^~ n452;
  assign n454 = n425 & n453;
  assign n455 = n425 ^ n452;
  assign n456 = n454 ^ n455;
  assign n457 = n429 ^~ n455;
  assign n458 = n428 & n457;
  assign n459 = n454 ^ n458;
  assign im[5] = n428 ^~ n455;
  assign n461 = c[2] ^~ n431;
  assign n462 = n327 ^ n435;
  assign n463 = c[2] ^ n286;
  assign n464 = n461 & n463;
  assign n465 = n286 ^ n461;
  assign n466 = n464 ^ n465;
  assign n467 = n327 ^ n465;
  assign n468 = n462 | n467;
  assign n469 = n464 ^~ n468;
  assign n470 = n462 ^ n465;
  assign n471 = n439 ^~ n470;
  assign n472 = n442 & n471;
  assign n473 = n442 ^ n470;
  assign n474 = n472 ^ n473;
  assign n475 = n448 ^ n473;
  assign n476 = n451 & n475;
  assign n477 = n472 ^ n476;
  assign n478 = n451 ^ n473;
  assign n479 = n456 ^ n478;
  assign n480 = n459 & n479;
  assign n481 = n459 ^ n478;
  assign n482 = n284 | n290;
  assign n483 = n290 ^ n325;
  assign n484 = n331 | n483;
  assign n485 = n290 ^ n331;
  assign n486 = n484 ^~ n485;
  assign n487 = n466 ^ n485;
  assign n488 = n469 & n487;
  assign n489 = n484 ^~ n488;
  assign n490 = n469 ^ n485;
  assign n491 = n474 ^~ n490;
  assign n492 = n477 & n491;
  assign n493 = n477 ^ n490;
  assign n494 = n492 ^ n493;
  assign n495 = n481 ^ n493;
  assign n496 = n480 & n495;
  assign n497 = n492 ^ n496;
  assign im[7] = n480 ^ n493;
  assign n499 = n482 ^~ n486;
  assign n500 = n489 & n499;
  assign n501 = n482 ^~ n489;
  assign n502 = n500 ^ n501;
  assign n503 = n494 ^~ n501;
  assign n504 = n497 & n503;
  assign n505 = n497 ^ n501;
  assign n506 = n502 ^~ n505;
  assign n507 = n504 & n506;
  assign n508 = n502 ^ n504;
  assign im[10] = n507 ^ n508;
  assign re[8] = n255;
  assign im[0] = n335;
  assign im[4] = n429;
  assign im[6] = n481;
  assign im[8] = n505;
  assign im[9] = n508;
endmodule
//: hints 2
//: xor i1 ~26
//: xor i2 ~26
//: xor i2 28
//: xor i3 28
//: xor i3 ~30
//: xor i4 ~30
//: and 30 ~31
//: xor i4 g6
//: xor i0 i7
//: and g6 38
//: xor 49 g9
//: xor i0 i9
//: and g6 54
//: xor 65 g12
//: xor i11 ~70
//: xor i12 ~70
//: xor i12 72
//: xor i13 72
//: xor i13 ~74
//: xor i14 ~74
//: and 74 ~75
//: xor i14 g20
//: xor i10 i17
//: and g20 ~83
//: xor 94 g23
//: xor i10 i19
//: and g20 ~99
//: xor 110 g26
//: and i0 ~i15
//: xor i1 i17
//: and i0 ~262
//: xor g29 g30
//: and g6 ~262
//: xor 270 g32
//: xor i0 i19
//: xor i1 i19
//: and i0 ~99
//: xor g35 g36
//: and g6 ~99
//: xor ~284 g38
//: xor i6 ~292
//: xor i7 ~292
//: xor i7 294
//: xor i8 294
//: xor i8 ~296
//: xor i9 ~296
//: and 54 296
//: xor i9 g46
//: and i5 ~i10
//: xor i5 i12
//: xor i6 i12
//: and i5 ~71
//: xor g50 g51
//: and ~71 g46
//: xor 309 g53
//: xor i5 i14
//: xor i6 i14
//: and i5 ~75
//: xor g56 g57
//: and ~75 g46
//: xor 325 g59
//: sum 10
//: product +0 w0 w1 1 2 3 4
//: sum 7
//: add +0 w5
//: add +1 w5
//: block 0 i0 k0 k0 = i0 / k0
//: block 1 i1 i0 k0 = ~25 / g0
//: block 2 i2 i1 g0 = g1 / g2
//: block 3 i3 i2 g2 = g3 / g4
//: block 4 i4 i3 g4 = g5 / g7
//: block 5 i4 i4 g7 = g7 / i4
//: block 6 i4 i4 i4 = i4 / i4
//: word 1 0x0 s i0 ~25 g1 g3 g5 g7 i4
//: row -0 w6 / +0 w5 0 k0 s 33 34 35 36 37
//: row +0 w8 w7 / -0 w11 +0 w5 -0 w5 +0 w11 ~i7 s ~g8 ~41 ~45 ~48 ~51 ~g10 ~49
//: block 0 ~i7 ~g8 = ~i7:i0
//: block 4 ~51 / ~g10 / 49 = 51 / 49:53
//: row +2 w10 w9 / +0 w5 -0 w11 +0 w11 -0 w5 i9 s g11 57 61 64 67 g13 65
//: block 2 i9 g11 = i9:i0
//: block 6 67 / g13 / ~65 = ~67 / ~65:68
//: done
//: product -0 w2 w3 1 2 3 4
//: sum 7
//: add +0 w12
//: add +1 w12
//: block 0 i10 k0 k0 = i10 / k0
//: block 1 i11 i10 k0 = ~69 / g14
//: block 2 i12 i11 g14 = g15 / g16
//: block 3 i13 i12 g16 = g17 / g18
//: block 4 i14 i13 g18 = g19 / g21
//: block 5 i14 i14 g21 = g21 / i14
//: block 6 i14 i14 i14 = i14 / i14
//: word 1 0x0 s i10 ~69 g15 g17 g19 g21 i14
//: row +0 w13 / +0 w12 0 k0 s ~77 79 80 81 82
//: row -0 w15 w14 / -0 w18 +0 w12 -0 w12 +0 w18 ~i17 s ~g22 ~86 ~89 ~93 ~96 ~g24 ~94
//: block 0 ~i17:i10 = ~i17 ~g22
//: block 4 96 / 94:98 = ~96 / ~g24 / 94
//: row -2 w17 w16 / +0 w12 -0 w18 +0 w18 -0 w12 i19 s g25 102 105 109 112 g27 110
//: block 2 i19:i10 = i19 g25
//: block 6 ~112 / ~110:113 = 112 / g27 / ~110
//: done
//: block 0 ~i7:i0 = ~i0 / ~115
//: block 0 i17:i10 ~33 ~77 ~i0 = o0 / 120:~123
//: block 1 ~34 79 ~115 = 128 / ~129
//: block 1 120:~123 86 128 ~41 = o1 / ~134:~137
//: block 2 i9:i0 ~35 = ~141 / 142
//: block 2 ~i19:i10 ~141 ~45 80 = 151 / ~147:~150
//: block 2 89 ~129 ~134:~137 151 = o2 / 156:~159
//: block 3 ~36 81 57 = ~164 / 165
//: block 3 ~102 142 ~48 93 ~164 = ~175 / ~171:~174
//: block 3 ~147:~150 156:~159 ~175 = o3 / ~179:~182
//: block 4 37 ~82 61 = ~187 / 188
//: block 4 ~105 ~187 ~96 165 51 = ~198 / ~194:~197
//: block 4 ~171:~174 ~179:~182 ~198 = o4 / ~202:~205
//: block 5 49:53 64 = ~209 / 210
//: block 5 ~94:98 188 ~209 ~109 = ~219 / ~215:~218
//: block 5 ~194:~197 ~202:~205 ~219 = o5 / ~223:~226
//: block 6 ~67 112 210 = ~231 / 232
//: block 6 ~215:~218 ~223:~226 ~231 = o6 / ~236:~239
//: block 7 ~65:68 232 = ~243 / 244
//: block 7 110:113 ~236:~239 ~243 = o7 / ~248:~251
//: block 8 ~248:~251 244 = o8 / ~o9
//: word 1 0x0 s o0 o1 o2 o3 o4 o5 o6 o7 o8 o9
//: result
//: sum 11
//: product +0 w0 w3 1 2 3 4
//: sum 7
//: add +0 w20
//: add +1 w20
//: block 0 i0 k0 k0 = i0 / k0
//: block 1 i1 i0 k0 = ~25 / g0
//: block 2 i2 i1 g0 = g1 / g2
//: block 3 i3 i2 g2 = g3 / g4
//: block 4 i4 i3 g4 = g5 / g7
//: block 5 i4 i4 g7 = g7 / i4
//: block 6 i4 i4 i4 = i4 / i4
//: word 1 0x0 s i0 ~25 g1 g3 g5 g7 i4
//: row -0 w21 / +0 w20 0 k0 s g28 257 258 259 260
//: block 0 i0 = g28 261
//: row +0 w23 w22 / -0 w26 +0 w20 -0 w20 +0 w26 ~i17 s ~117 ~g31 ~265 ~269 ~272 ~g33 ~270
//: block 0 ~117 ~i17 i0 / ~g31 i0 = / 274 / ~276
//: block 4 ~272 / ~g33 / 270 = 272 / 270:277
//: row +2 w25 w24 / +0 w20 -0 w26 +0 w26 -0 w20 i19 s g34 g37 280 283 286 g39 ~284
//: block 2 g34 i19 / g37 = i0 / 289:288
//: block 6 286 / g39 / 284 = ~286 / 284:290
//: done
//: product +0 w1 w2 1 2 3 4
//: sum 7
//: add +0 w27
//: add +1 w27
//: block 0 i5 k0 k0 = i5 / k0
//: block 1 i6 i5 k0 = ~291 / g40
//: block 2 i7 i6 g40 = g41 / g42
//: block 3 i8 i7 g42 = g43 / g44
//: block 4 i9 i8 g44 = g45 / g47
//: block 5 i9 i9 g47 = g47 / i9
//: block 6 i9 i9 i9 = i9 / i9
//: word 1 0x0 s i5 ~291 g41 g43 g45 g47 i9
//: row -0 w28 / +0 w27 0 k0 s g48 297 298 299 300
//: block 0 i5 = g48 301
//: row +0 w30 w29 / -0 w33 +0 w27 -0 w27 +0 w33 ~i12 s ~g49 ~g52 ~304 ~308 ~311 ~g54 ~309
//: block 0 ~g49 ~i12 i5 / ~g52 i5 = / 313 / ~315
//: block 4 ~311 / ~g54 / 309 = 311 / 309:317
//: row +2 w32 w31 / +0 w27 -0 w33 +0 w33 -0 w27 i14 s g55 g58 320 324 327 g60 325
//: block 2 g55 i14 / g58 = i5 / 330:329
//: block 6 327 / g60 / ~325 = ~327 / ~325:331
//: done
//: add -0 w4
//: add +3 w4
//: add +4 w4
//: block 0 ~i20 261 301 = o10 / ~o10:~334
//: block 1 ~i21 ~257 ~297 = ~339 / 340
//: block 1 ~o10:~334 313 ~339 274 = o11 / 345:~348
//: block 2 ~i22 ~258 = ~350 / ~351
//: block 2 ~298 ~276 ~350 ~265 ~315 = ~361 / 357:~360
//: block 2 ~304 340 345:~348 ~361 = o12 / ~366:~369
//: block 3 289:288 = ~288 / 371
//: block 3 330:329 ~259 ~299 i20 = 380 / ~376:~379
//: block 3 ~351 ~288 ~269 ~308 380 = 390 / ~386:~389
//: block 3 357:~360 ~366:~369 390 = o13 / 394:~397
//: block 4 i21 i20 300 371 260 = ~408 / ~404:~407
//: block 4 280 320 ~376:~379 ~408 = 417 / 413:~416
//: block 4 272 311 ~386:~389 417 = ~426 / ~422:~425
//: block 4 394:~397 ~426 = o14 / ~o14:~428
//: block 5 i22 i21 = ~430 / 431
//: block 5 270:277 ~430 = 434 / ~435
//: block 5 309:317 ~404:~407 283 = 443 / 439:~442
//: block 5 324 434 413:~416 443 = ~452 / ~448:~451
//: block 5 ~422:~425 ~o14:~428 ~452 = o15 / ~456:~459
//: block 6 i22 431 ~327 ~435 ~286 = 470 / ~466:~469
//: block 6 439:~442 ~448:~451 470 = 478 / 474:~477
//: block 6 ~456:~459 478 = o16 / ~o16:~480
//: block 7 284:290 = ~290 / 482
//: block 7 ~325:331 ~466:~469 ~290 = 490 / 486:~489
//: block 7 474:~477 ~o16:~480 490 = o17 / 494:~497
//: block 8 486:~489 482 = 501 / ~502
//: block 8 494:~497 501 = o18 / ~o18:~504
//: block 9 ~o18:~504 ~502 = o19 / ~o20
//: word 1 0x0 s o10 o11 o12 o13 o14 o15 o16 o17 o18 o19 o20
//: result
// mulsmith: end
