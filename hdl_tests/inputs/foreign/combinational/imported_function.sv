// An import and a return, which an older Yosys does not read.
package arithmetic;
  function automatic logic [7:0] times(input logic [3:0] x, input logic [3:0] y);
    return x * y;
  endfunction
endpackage

module mul (input logic [3:0] a, b, output logic [7:0] p);
  import arithmetic::*;
  assign p = times(a, b);
endmodule
