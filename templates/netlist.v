{% for line in header.lines() -%}
// {{ line }}
{% endfor -%}
/* verilator lint_off DECLFILENAME */
{% if view.has_unread_nets -%}
/* verilator lint_off UNUSED */
{% endif -%}
{% if is_ansi -%}
module {{ header.module }} (
{%- for port in ports %}
  {{ port.direction }} wire {% if port.is_signed %}signed {% endif %}{{ port.range() }}{{ port.name }}{% if !loop.last %},{% endif %}
{%- endfor %}
);
{%- else -%}
module {{ header.module }} ({{ self.port_list() }});
{%- for port in ports %}
  {{ port.direction }} {{ port.range() }}{{ port.name }};
{%- endfor %}
{%- endif %}
{%- for (keyword, nets) in self.declarations() %}
  {{ keyword }} {% for net in nets %}{% if !loop.first %}, {% endif %}{{ net }}{% endfor %};
{%- endfor %}
{%- for (cell, statement) in self.statements() %}
{%- match statement %}
{%- when CellStatement::Binary(operator) %}
  assign {{ view.output(cell) }} = {{ view.input(cell, 0) }}{{ operator }}{{ view.input(cell, 1) }};
{%- when CellStatement::Expression(pieces) %}
  assign {{ view.output(cell) }} = {% for piece in pieces %}{{ self.fill(cell, piece) }}{% endfor %};
{%- when CellStatement::Register %}
  always @(posedge clk) {{ view.output(cell) }} <= {{ view.input(cell, 0) }};
{%- when CellStatement::Instance(module, pieces) %}
  {{ module }} u{{ cell.output.index() }} ({% for piece in pieces %}{{ self.fill(cell, piece) }}{% endfor %});
{%- endmatch %}
{%- endfor %}
{%- for (port, net) in view.copies() %}
  assign {{ port }} = {{ net }};
{%- endfor %}
{%- for (port, value) in view.constants() %}
  assign {{ port }} = 1'b{% if value %}1{% else %}0{% endif %};
{%- endfor %}
endmodule

