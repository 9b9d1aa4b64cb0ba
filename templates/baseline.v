// The same function as a designer would write it, for Yosys to synthesise.
module dut ({{ port_names()|join(", ") }});
{%- for bus in formula.inputs() %}
  input [{{ bus.width - 1 }}:0] {{ bus.name }};
{%- endfor %}
{%- for bus in formula.outputs() %}
  output [{{ bus.width - 1 }}:0] {{ bus.name }};
{%- endfor %}
{%- for name in control.inputs() %}
  input {{ name }};
{%- endfor %}
{%- for name in control.outputs() %}
  output {{ name }};
{%- endfor %}
{%- if stages > 0 %}
  input clk;
{%- endif %}
{%- if control == Control::Handshake %}
  reg [{{ stages - 1 }}:0] {{ own }}valid;
  assign out_valid = {{ own }}valid[{{ stages - 1 }}];
  assign in_ready = out_ready | !out_valid;
  always @(posedge clk)
    if (rst) {{ own }}valid <= 0;
    else if (in_ready) {{ own }}valid <= { {{ own }}valid, in_valid };
{%- endif %}
{%- for result in results() %}
{%- let name = result.stem.as_str() %}
  wire [{{ result.exact_width - 1 }}:0] {{ name }}exact = {{ result.sum }};
  wire [{{ result.width - 1 }}:0] {{ name }}0;
  wire [{{ result.exact_width - 1 - finish.drop_bits }}:0] {{ name }}rounded = {{ name }}exact >> {{ finish.drop_bits }}
  {%- if finish.rounding == Rounding::HalfEven %} >> 1 << 1 | {{ name }}exact[{{ finish.drop_bits }}] & |{{ name }}exact[{{ finish.drop_bits - 1 }}:0]{% endif %};
{%- if finish.saturate %}
  wire [{{ result.exact_width - 1 - finish.drop_bits - result.magnitude_width }}:0] {{ name }}top = {{ name }}rounded >> {{ result.magnitude_width }};
  assign {{ name }}0 = ~|{{ name }}top{% if result.signed %} || &{{ name }}top{% endif %} ? {{ name }}rounded
    : {{ name }}exact[{{ result.exact_width - 1 }}] ? {{ result.least }} : ~{{ result.least }};
{%- else %}
  assign {{ name }}0 = {{ name }}rounded;
{%- endif %}
{%- for stage in 1..=stages %}
  reg [{{ result.width - 1 }}:0] {{ name }}{{ stage }};
  always @(posedge clk) {{ condition() }}{{ name }}{{ stage }} <= {{ name }}{{ stage - 1 }};
{%- endfor %}
  assign {{ result.port }} = {{ name }}{{ stages }};
{%- endfor %}
endmodule
