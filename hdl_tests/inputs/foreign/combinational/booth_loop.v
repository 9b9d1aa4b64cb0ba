// Radix-2 Booth as a program, with a task, names that SystemVerilog reserves, and a print.
module booth (X, Y, Z);
  input signed [3:0] X, Y;
  output signed [7:0] Z;
  reg signed [7:0] Z, final;
  reg bit;
  integer i;
  task add(input signed [7:0] term);
    final = final + term;
  endtask
  always @(X, Y) begin
    final = 0;
    bit = 0;
    for (i = 0; i < 4; i = i + 1) begin
      case ({Y[i], bit})
        2'b01: add(X <<< i);
        2'b10: add(-(X <<< i));
        default: ;
      endcase
      bit = Y[i];
      $display("step %d: %b", i, final);
    end
    Z = final;
  end
endmodule
