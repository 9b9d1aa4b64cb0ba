// Prints which ports of {{ top }} are signed, and then its outputs for each line of stimulus.txt.
// The first line marks the clocks.
module mulsmith_driver;
  reg [{{ inputs - 1 }}:0] clocks, line, levels;
  wire [{{ inputs - 1 }}:0] inputs = levels;
  wire [{{ outputs - 1 }}:0] outputs;
  integer file, found;

  {{ top }}
{%- if !parameters.is_empty() %} #(
{%- for (name, value) in parameters %}.{{ name }}({{ value }}){% if !loop.last %}, {% endif %}{% endfor %})
{%- endif %} dut (
{%- for port in hookups %}
    .\{{ port.name }} ({{ port.side }}[{{ port.low }} +: {{ port.width }}]){% if !loop.last %},{% endif %}
{%- endfor %}
  );

  // The waits are long enough for any delays that the design has.
  initial begin
{%- for port in hookups %}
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
