// Checks {{ module }} against {{ count }} reference results, and ends with an error on a mismatch.
// Compile it together with the design, and with models of any cells that the design uses.
module {{ module }}_tb;
  parameter LATENCY = {{ latency }};
  // The time for signals to settle, in whatever unit the other files or the simulator set.
  parameter STEP = 100;
  // Xilinx's models hold every flip-flop for the first 100 ns. This outlasts that in units of 1 ps.
  parameter POWER_UP = 200000;
  // The vectors in flight are kept at their numbers modulo SLOTS.
  parameter SLOTS = LATENCY + 2;
{% for bus in self.operands() %}
  reg [{{ bus.width - 1 }}:0] operand_{{ bus.name }}, sent_{{ bus.name }} [0:SLOTS - 1];
{%- endfor %}
{%- for bus in self.results() %}
  wire [{{ bus.width - 1 }}:0] result_{{ bus.name }};
  reg [{{ bus.width - 1 }}:0] expected_{{ bus.name }} [0:SLOTS - 1]{% if self.is_faithful() %}, other_{{ bus.name }} [0:SLOTS - 1]{% endif %};
{%- endfor %}
  reg clk;
  integer sent, checked;
{%- if control == Control::Enable %}
  reg en;
  integer seed;
{%- else if control == Control::Handshake %}
  reg rst, in_valid, out_ready, was_stalled, is_taken;
  wire in_ready, out_valid;
  integer seed, waited;
{%- endif %}
{%- if !supplies.is_empty() %}
  supply0 supply_low;
  supply1 supply_high;
{%- endif %}

  {{ module }} dut (
{%- for (pin, net) in self.connections() %}
    .{{ pin }}({{ net }}){% if !loop.last %},{% endif %}
{%- endfor %}
  );

  task tick;
    begin
      clk = 1;
      #STEP clk = 0;
    end
  endtask

  // Passing through x stops glitches, which make deep logic very slow to simulate.
  task withdraw;
    begin
{%- for bus in self.operands() %}
      operand_{{ bus.name }} = {{ bus.width }}'bx;
{%- endfor %}
      #STEP;
    end
  endtask

  task present;
    begin
{%- for bus in self.operands() %}
      operand_{{ bus.name }} = sent_{{ bus.name }}[sent % SLOTS];
{%- endfor %}
      #STEP;
    end
  endtask

  task describe;
    input integer slot;
    begin
      $write("MISMATCH");
{%- for bus in self.operands() %}
      $write(" {{ bus.name }}=%h", sent_{{ bus.name }}[slot]);
{%- endfor %}
    end
  endtask

  // Holds the results against those of the vector with this number.
  task compare;
    input integer number;
    integer slot;
    begin
      slot = number % SLOTS;
{%- for bus in self.results() %}
      if (result_{{ bus.name }} !== expected_{{ bus.name }}[slot]{% if self.is_faithful() %} && result_{{ bus.name }} !== other_{{ bus.name }}[slot]{% endif %}) begin
        describe(slot);
        $display(" expected=%h actual=%h{% if self.results().len() > 1 %} result={{ bus.name }}{% endif %}", expected_{{ bus.name }}[slot], result_{{ bus.name }});
        $fatal(1, "{{ module }} is wrong");
      end
{%- endfor %}
    end
  endtask
{% if control == Control::Handshake %}
  task demand;
    input holds;
    input [8 * 48 - 1:0] rule;
    if (holds !== 1'b1) begin
      $display("VIOLATION: %0s, after %0d results", rule, checked);
      $fatal(1, "{{ module }} is wrong");
    end
  endtask

  // One cycle, in which the receiver may or may not be ready.
  task cycle;
    begin
      out_ready = $random(seed) % 3 != 0;
      #STEP;
      demand(^{in_ready, out_valid} !== 1'bx, "in_ready or out_valid is undefined");
      demand(out_valid || !was_stalled, "out_valid fell before its result was taken");
      demand(!out_valid || checked < sent, "a result came with no operands for it");
      if (out_valid) compare(checked);
      was_stalled = out_valid && !out_ready;
      is_taken = in_valid && in_ready;
      if (out_ready && (in_valid || checked < sent)) waited = waited + 1;
      if (is_taken || (out_valid && out_ready)) waited = 0;
      if (is_taken) sent = sent + 1;
      if (out_valid && out_ready) checked = checked + 1;
      demand(waited <= LATENCY && sent - checked < SLOTS, "a result was lost, or the pipeline is stuck");
      tick;
    end
  endtask

  // Offers a vector, after a random pause, until it is taken.
  task send;
    begin
      in_valid = 0;
      withdraw;
      while ($random(seed) % 4 == 0) cycle;
      in_valid = 1;
      present;
      cycle;
      while (!is_taken) cycle;
    end
  endtask

  // The second reset must empty a pipeline that is full and stalled, and it must then stay empty.
  task start;
    begin
      {seed, waited} = {32'd1, 32'd0};
      {rst, in_valid, out_ready, was_stalled} = 4'b1000;
      #STEP tick;
      {rst, in_valid} = 2'b01;
      repeat (LATENCY) #STEP tick;
      {rst, in_valid} = 2'b10;
      #STEP tick;
      rst = 0;
      repeat (LATENCY + 1) cycle;
    end
  endtask

  // The last cycles must bring no further result.
  task drain;
    begin
      in_valid = 0;
      withdraw;
      while (checked < sent) cycle;
      repeat (SLOTS) cycle;
    end
  endtask
{% else %}
  // One cycle with a new vector, in which the result that is due is checked.
  task send;
    begin
      withdraw;
{%- if control == Control::Enable %}
      // Before it come stalls at random, through which the result must stand.
      en = 0;
      while ($random(seed) % 3 == 0) begin
        #STEP if (sent >= LATENCY) compare(checked);
        tick;
      end
      en = 1;
{%- endif %}
      present;
      if (sent >= LATENCY) begin
        compare(checked);
        checked = checked + 1;
      end
      sent = sent + 1;
      tick;
    end
  endtask
{% endif %}
  task apply;
{%- for bus in self.operands() %}
    input [{{ bus.width - 1 }}:0] next_{{ bus.name }};
{%- endfor %}
{%- for bus in self.results() %}
    input [{{ bus.width - 1 }}:0] next_{{ bus.name }}{% if self.is_faithful() %}, upper_{{ bus.name }}{% endif %};
{%- endfor %}
    begin
{%- for bus in self.operands() %}
      sent_{{ bus.name }}[sent % SLOTS] = next_{{ bus.name }};
{%- endfor %}
{%- for bus in self.results() %}
      expected_{{ bus.name }}[sent % SLOTS] = next_{{ bus.name }};
{%- if self.is_faithful() %}
      other_{{ bus.name }}[sent % SLOTS] = upper_{{ bus.name }};
{%- endif %}
{%- endfor %}
      send;
    end
  endtask

  initial begin
    clk = 0;
    sent = 0;
    checked = 0;
    #POWER_UP;
{%- if control == Control::Handshake %}
    start;
{%- else if control == Control::Enable %}
    seed = 1;
{%- endif %}
{%- for row in self.rows() %}
    apply({{ row }});
{%- endfor %}
{%- if control == Control::Handshake %}
    drain;
{%- else %}
    repeat (LATENCY) send;
{%- endif %}
    $display("PASS: %0d vectors checked", checked);
    $finish;
  end
endmodule

