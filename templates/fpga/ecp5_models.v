// The ECP5's multiplier block, for which Yosys has only a black box. This model has what mulsmith
// and Yosys use: both factors from the fabric, and at most the output register, on CLK0, CE0 and
// RST0. Any other setting gives an unknown product.
module MULT18X18D (
  input
    A0, A1, A2, A3, A4, A5, A6, A7, A8, A9, A10, A11,
    A12, A13, A14, A15, A16, A17,
    B0, B1, B2, B3, B4, B5, B6, B7, B8, B9, B10, B11,
    B12, B13, B14, B15, B16, B17,
    C0, C1, C2, C3, C4, C5, C6, C7, C8, C9, C10, C11,
    C12, C13, C14, C15, C16, C17,
    SIGNEDA, SIGNEDB, SOURCEA, SOURCEB, CLK0, CE0, RST0,
  output
    P0, P1, P2, P3, P4, P5, P6, P7, P8, P9, P10, P11,
    P12, P13, P14, P15, P16, P17, P18, P19, P20, P21, P22, P23,
    P24, P25, P26, P27, P28, P29, P30, P31, P32, P33, P34, P35
);
  parameter REG_INPUTA_CLK = "NONE";
  parameter REG_INPUTB_CLK = "NONE";
  parameter REG_PIPELINE_CLK = "NONE";
  parameter REG_OUTPUT_CLK = "NONE";

  wire signed [18:0] a = {SIGNEDA & A17, 
      A17, A16, A15, A14, A13, A12, A11, A10, A9, A8, A7, A6,
      A5, A4, A3, A2, A1, A0};
  wire signed [18:0] b = {SIGNEDB & B17, 
      B17, B16, B15, B14, B13, B12, B11, B10, B9, B8, B7, B6,
      B5, B4, B3, B2, B1, B0};
  wire is_direct = !SOURCEA && !SOURCEB && REG_INPUTA_CLK == "NONE" && REG_INPUTB_CLK == "NONE"
      && REG_PIPELINE_CLK == "NONE";
  wire signed [35:0] exact = a * b;
  wire [35:0] product = is_direct ? exact : 36'bx;
  wire [35:0] p;
  generate
    if (REG_OUTPUT_CLK == "CLK0") begin : registered
      reg [35:0] held;
      always @(posedge CLK0) if (RST0) held <= 0; else if (CE0) held <= product;
      assign p = held;
    end else begin : direct
      assign p = REG_OUTPUT_CLK == "NONE" ? product : 36'bx;
    end
  endgenerate
  assign {
      P35, P34, P33, P32, P31, P30, P29, P28, P27, P26, P25, P24,
      P23, P22, P21, P20, P19, P18, P17, P16, P15, P14, P13, P12,
      P11, P10, P9, P8, P7, P6, P5, P4, P3, P2, P1, P0} = p;
endmodule
