// Other carry networks than Yosys's own, chosen by RIPPLE, HAN_CARLSON or KOGGE_STONE.
// The names sort before those of Yosys's rules, which gives these the first turn.
`ifdef RIPPLE
(* techmap_celltype = "$alu" *)
module _80_ripple (A, B, CI, BI, X, Y, CO);
  parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 1, B_WIDTH = 1, Y_WIDTH = 1;
  input [A_WIDTH-1:0] A;
  input [B_WIDTH-1:0] B;
  input CI, BI;
  output [Y_WIDTH-1:0] X, Y, CO;
  wire [Y_WIDTH-1:0] a = $signed({A_SIGNED != 0 && A[A_WIDTH-1], A});
  wire [Y_WIDTH-1:0] b = $signed({B_SIGNED != 0 && B[B_WIDTH-1], B});
  wire [Y_WIDTH-1:0] addend = BI ? ~b : b;
  wire [Y_WIDTH-1:0] carries = {CO, CI};
  \$fa #(.WIDTH(Y_WIDTH)) adders (.A(a), .B(addend), .C(carries), .X(CO), .Y(Y));
  assign X = a ^ addend;
endmodule
`else
(* techmap_celltype = "$lcu" *)
module _80_prefix (P, G, CI, CO);
  parameter WIDTH = 1;
  input [WIDTH-1:0] P, G;
  input CI;
  output [WIDTH-1:0] CO;
`ifdef HAN_CARLSON
  localparam STRIDE = 2;
`else
  localparam STRIDE = 1;
`endif
  wire [1023:0] _TECHMAP_DO_ = "proc; opt -fast";
  reg [WIDTH-1:0] p, g;
  integer span, i;
  always @* begin
    p = P;
    g = G;
    g[0] = G[0] | P[0] & CI;
    // Kogge and Stone's network, on every bit or on the odd ones.
    for (span = 1; span < WIDTH; span = 2 * span)
      for (i = WIDTH - 1; i >= span; i = i - 1)
        if (i % STRIDE == STRIDE - 1) begin
          g[i] = g[i] | p[i] & g[i-span];
          p[i] = p[i] & p[i-span];
        end
    if (STRIDE == 2)
      for (i = 2; i < WIDTH; i = i + 2) g[i] = g[i] | p[i] & g[i-1];
  end
  assign CO = g;
endmodule
`endif
