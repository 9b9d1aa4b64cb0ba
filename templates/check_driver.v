// Prints which ports of {{ top.name }} are signed, and then its outputs for each line of stimulus.txt.
// The first line marks the clocks.
module mulsmith_driver;
  reg [{{ pins.inputs.len() - 1 }}:0] clocks, line, levels;
  wire [{{ pins.inputs.len() - 1 }}:0] inputs = levels;
  wire [{{ pins.outputs.len() - 1 }}:0] outputs;
  integer file, found;

  {{ top.name }}
{%- if !top.parameters.is_empty() %} #(
{%- for (name, value) in top.parameters %}.{{ name }}({{ value }}){% if !loop.last %}, {% endif %}{% endfor %})
{%- endif %} dut (
{%- for (port, bits) in ports %}
    .\{{ port.name }} ({% if port.is_output %}outputs{% else %}inputs{% endif %}[{{ bits.start }} +: {{ bits.len() }}]){% if !loop.last %},{% endif %}
{%- endfor %}
  );

  // The waits are long enough for any delays that the design has.
  initial begin
{%- for (port, _) in ports %}
    if ((1'b1 ? -1 : dut.\{{ port.name }} ) < 0) $display("SIGNED {{ loop.index0 }}");
{%- endfor %}
    file = $fopen("stimulus.txt", "r");
    found = $fscanf(file, "%b", clocks);
    while ($fscanf(file, "%b", line) == 1) begin
      #100000 levels = line;
      #100000 $display("OUTPUTS %b", outputs);
      levels = line | clocks;
      #100000 levels = line;
    end
    $finish;
  end
endmodule
