//! Writes random whole designs, in which products stand among all that a netlist could lose.

use fastrand::Rng;

/// The modules that `replace` is not given. Each shows its parameters and the sign of its input.
pub const VENDOR_MODELS: &str = r#"
module vendor #(parameter N = 0, parameter real GAIN = 0.0, parameter MODE = "off", parameter BITS = 0)
               (input [15:0] x, output [15:0] y);
  assign y = x + N + $rtoi(GAIN * 1e9) + (MODE == "a\\b\"c" ? 77 : MODE == "" ? 5 : 0) + {BITS, 1'b1} + (BITS < 0);
endmodule
module vendor_pad(inout [3:0] pad, input enable, input [3:0] value);
  assign pad = enable ? value : 4'bz;
endmodule
"#;

/// Whether a signal may be undefined in the source.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Purity {
    Defined,
    /// It may be `x` or `z`, and must be just so in the output.
    Unknown,
    /// Where it is `x`, the output may have a level. Gates know some bits of a product of unknowns,
    /// and a simulator's `*` knows none. So no `if` may depend on it.
    Refinable,
}

#[derive(Clone)]
struct Signal {
    name: String,
    width: usize,
    purity: Purity,
}

/// A module with the ports `clk`, `rst`, `i0` to `i3`, `bus` and `y`.
pub struct Module {
    pub text: String,
    pub output_bits: usize,
    purity: Purity,
}

/// The widths of `i0` to `i3`. The odd ones are signed.
pub const INPUTS: [usize; 4] = [6, 5, 3, 3];

struct Writer<'r> {
    rng: &'r mut Rng,
    signals: Vec<Signal>,
    body: String,
    /// That of the worst signal read since it was last reset.
    purity: Purity,
    has_vendors: bool,
}

/// The modules `top` and `inner`. Those of [`VENDOR_MODELS`] are used only if it `has_vendors`.
pub fn design(seed: u64, has_vendors: bool) -> Module {
    let mut rng = Rng::with_seed(seed);
    let inner = module(&mut rng, "inner", None, has_vendors);
    let top = module(&mut rng, "top", Some(&inner), has_vendors);
    Module {
        text: inner.text + &top.text,
        ..top
    }
}

fn module(rng: &mut Rng, name: &str, inner: Option<&Module>, has_vendors: bool) -> Module {
    let input = |(index, width)| Signal {
        name: format!("i{index}"),
        width,
        purity: Purity::Defined,
    };
    let mut writer = Writer {
        rng,
        signals: INPUTS.into_iter().enumerate().map(input).collect(),
        body: String::new(),
        purity: Purity::Defined,
        has_vendors,
    };
    writer.body += "  localparam signed [7:0] R = $rtoi(F * 4.0);\n";
    let mut instances = inner.map_or(0, |_| writer.rng.usize(1..3));
    for _ in 0..writer.rng.usize(4..9) {
        writer.purity = Purity::Defined;
        match inner.filter(|_| instances > 0 && writer.rng.bool()) {
            Some(inner) => {
                instances -= 1;
                writer.instance(inner);
            }
            None => writer.statement(),
        }
    }
    // A signal that is no output can join the sum that reads it, and so can bits that are left out.
    let (mut outputs, mut output_bits, mut purity) = (vec!["i0[0]".to_owned()], 1, Purity::Defined);
    for signal in &writer.signals[INPUTS.len()..] {
        let top = match writer.rng.usize(..6) {
            0 => continue,
            1 => writer.rng.usize(..signal.width),
            _ => signal.width - 1,
        };
        outputs.push(format!("{}[{top}:0]", signal.name));
        output_bits += top + 1;
        purity = worse(purity, signal.purity);
    }
    let text = format!(
        "module {name} #(parameter K = 3, parameter signed [4:0] S = -5'sd7, parameter real F = 1.5, parameter T = \"no\")
  (input clk, rst, input [5:0] i0, input signed [4:0] i1, input [2:0] i2, input signed [2:0] i3,
   inout [3:0] bus, output [{}:0] y);\n{}  assign y = {{{}}};\nendmodule\n",
        output_bits - 1,
        writer.body,
        outputs.join(", ")
    );
    Module {
        text,
        output_bits,
        purity,
    }
}

fn worse(x: Purity, y: Purity) -> Purity {
    if x > y { x } else { y }
}

impl Writer<'_> {
    fn choose<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn signal(&mut self, worst: Purity) -> Signal {
        let allowed = self.signals.iter().filter(|signal| signal.purity <= worst);
        let allowed: Vec<_> = allowed.cloned().collect();
        // The latest signals are likelier, so that values pass through several statements.
        let index = self
            .rng
            .usize(..allowed.len())
            .max(self.rng.usize(..allowed.len()));
        self.purity = worse(self.purity, allowed[index].purity);
        allowed[index].clone()
    }

    fn leaf(&mut self, worst: Purity) -> String {
        let Signal { name, width, .. } = self.signal(worst);
        let (top, high) = (width - 1, self.rng.usize(..width.min(7)));
        match self.rng.usize(..16) {
            0 => format!("{name}[{high}:{}]", self.rng.usize(..=high)),
            1 => format!("{{{{3{{{name}[{top}]}}}}, {name}[{high}:0]}}"),
            2 => format!("{{{name}[{high}:0], 2'd0}}"),
            3 => format!("$signed({name}[{high}:0])"),
            4 => self
                .choose(&["K", "S", "R", "(T == \"yes\" ? 5 : 9)", "6'd37", "(-11)"])
                .to_owned(),
            _ if width > 8 => format!("{name}[{high}:0]"),
            _ => name,
        }
    }

    fn product(&mut self) -> String {
        let before = std::mem::replace(&mut self.purity, Purity::Defined);
        let worst = self.choose(&[Purity::Defined, Purity::Defined, Purity::Refinable]);
        let (x, y, z) = (self.leaf(worst), self.leaf(worst), self.leaf(worst));
        // These draws leave the others as they are, so that the seeds of hard designs keep their designs.
        let mut more = self.rng.clone();
        let [select, divisor, relation] = [
            &["i0[0]", "i2[1]"][..],
            &["3", "10", "4'd7", "(-5)", "8"],
            &["<", "<=", ">", ">="],
        ]
        .map(|all| all[more.usize(..all.len())]);
        let text = match self.rng.usize(..6) {
            4 | 5 if more.u8(..4) > 0 => match more.usize(..6) {
                0 => format!("{x} + {y} - {z} * 1"),
                1 => format!("{x} / {divisor} + {y} % {divisor} * 2"),
                2 => format!("{x} * {y} {relation} {z}"),
                3 if self.purity == Purity::Defined => {
                    format!("{select} ? {z} - {x} * {y} : {z} + {x} * {y}")
                }
                4 if self.purity == Purity::Defined => format!("{z} + ({select} ? {x} * {y} : 0)"),
                _ => format!("({x} & {{6{{i2[0]}}}}) + (({x} & {{6{{i2[1]}}}}) << 1) + {y} ** 2"),
            },
            0 => format!("{x} * {y} + {z}"),
            1 => format!("{z} - {x} * {y}"),
            2 => format!("{x} * {y} + {z} * {}", self.leaf(worst)),
            _ => format!("{x} * {y}"),
        };
        self.purity = match self.purity {
            Purity::Defined => before,
            _ => Purity::Refinable,
        };
        format!("({text})")
    }

    /// An expression without a product.
    fn plain(&mut self, worst: Purity) -> String {
        let (x, y) = (self.leaf(worst), self.leaf(worst));
        let operator = self.choose(&[
            "+", "-", "&", "|", "^", "~^", "<", ">=", "==", "&&", ">>", ">>>", "<<",
        ]);
        match self.rng.usize(..6) {
            0 => x,
            1 => format!("({}{x})", self.choose(&["~", "-", "^", "!", "&"])),
            // Against the standard, Icarus takes a distance `i[2:0]` as signed if that is all of a signed `i`.
            _ if [">>", ">>>", "<<"].contains(&operator) && y.ends_with(']') => {
                format!("({x} {operator} $unsigned({y}))")
            }
            _ => format!("({x} {operator} {y})"),
        }
    }

    fn value(&mut self) -> String {
        let before = std::mem::replace(&mut self.purity, Purity::Defined);
        let text = match self.rng.usize(..8) {
            0 | 1 => self.plain(Purity::Refinable),
            2 => format!(
                "({} ? {} : {})",
                self.condition(Purity::Defined),
                self.product(),
                self.product()
            ),
            3 => format!("({} >>> {})", self.product(), self.rng.usize(1..4)),
            4 => format!("({} + {})", self.product(), self.leaf(Purity::Refinable)),
            _ => self.product(),
        };
        if text.contains('*') && self.purity > Purity::Defined {
            self.purity = Purity::Refinable;
        }
        self.purity = worse(before, self.purity);
        text
    }

    fn condition(&mut self, worst: Purity) -> String {
        let Signal { name, width, .. } = self.signal(worst);
        match self.rng.usize(..3) {
            0 => format!("{name} > {}", self.rng.usize(..4)),
            _ => format!("{name}[{}]", self.rng.usize(..width)),
        }
    }

    /// Declares a signal, which later statements may read.
    fn declare(&mut self, kind: &str, initial: &str) -> String {
        let (name, width) = (format!("s{}", self.signals.len()), self.rng.usize(2..14));
        let sign = self.choose(&["", "signed "]);
        self.body += &format!("  {kind} {sign}[{}:0] {name}{initial};\n", width - 1);
        self.signals.push(Signal {
            name: name.clone(),
            width,
            purity: self.purity,
        });
        name
    }

    fn line(&mut self, text: String) {
        self.body += &format!("  {text}\n");
    }

    fn may_be_unknown(&mut self) {
        self.purity = worse(self.purity, Purity::Unknown);
    }

    fn statement(&mut self) {
        match self.rng.usize(..13) {
            0 | 1 => {
                let value = self.value();
                self.declare("wire", &format!(" = {value}"));
            }
            2..=4 => self.register(),
            5 => self.latch(),
            6 | 7 => self.memory(),
            8 => self.case(),
            9 => self.unknown_condition(),
            10 => self.tristate(),
            11 if self.has_vendors => self.vendor(),
            _ => self.indexed_part(),
        }
    }

    fn register(&mut self) {
        let (edge, enable, value) = (
            self.choose(&["posedge", "negedge"]),
            self.condition(Purity::Defined),
            self.value(),
        );
        let (reset, initial) = (self.rng.usize(..5), self.choose(&["", " = 5"]));
        let has_feedback = self.rng.bool();
        if self.purity > Purity::Defined || initial.is_empty() {
            self.purity = if has_feedback {
                Purity::Refinable
            } else {
                worse(self.purity, Purity::Unknown)
            };
        }
        let q = self.declare("reg", initial);
        let load = format!(
            "{q} <= {}{value};",
            if has_feedback {
                format!("{q} + ")
            } else {
                String::new()
            }
        );
        self.line(match reset {
            0 => format!("always @({edge} clk) {load}"),
            1 => format!("always @({edge} clk) if ({enable}) {load}"),
            2 => format!("always @({edge} clk) if (rst) {q} <= -2; else if ({enable}) {load}"),
            3 => format!("always @({edge} clk or posedge rst) if (rst) {q} <= K; else {load}"),
            _ => format!("wire {q}_n = !rst;\n  always @({edge} clk or negedge {q}_n) if (!{q}_n) {q} <= 0; else if ({enable}) {load}"),
        });
    }

    /// Its enable and data change in one step only where the block itself reads both at once.
    fn latch(&mut self) {
        let value = self.value();
        self.may_be_unknown();
        let q = self.declare("reg", "");
        let assign = self.choose(&["=", "<="]);
        let is_simple = self.rng.bool();
        self.line(match is_simple {
            true => format!("always @* if (rst) {q} {assign} {value};"),
            false => format!(
                "always @* if (i2 == 2) {q} {assign} i0 * i1; else if (i2[2]) {q} {assign} i3;"
            ),
        });
    }

    fn memory(&mut self) {
        let name = format!("m{}", self.signals.len());
        let (low, high) = self.choose(&[(0, 7), (3, 9), (-4, 3), (1, 4), (-2, 8), (0, 4)]);
        let (left, right) = if self.rng.bool() {
            (low, high)
        } else {
            (high, low)
        };
        self.line(format!("reg [7:0] {name} [{left}:{right}];"));
        if self.rng.bool() {
            self.line(format!("integer {name}_i;\n  initial for ({name}_i = {low}; {name}_i <= {high}; {name}_i = {name}_i + 1) {name}[{name}_i] = 23 * {name}_i + 7;"));
        }
        // Icarus does not let an index such as `i2 + 3'd2` wrap, as the standard would have it.
        let indices = ["i2", "i3", "i2 + 1", "i3 - 1", "i0[3:0]", "3"];
        let edge = self.choose(&["posedge", "negedge"]);
        let mut writes = String::new();
        for _ in 0..self.rng.usize(1..3) {
            let (index, part) = (self.choose(&indices), self.choose(&["", "", "[5:2]"]));
            writes += &format!(
                " if ({}) {name}[{index}]{part} <= {};",
                self.condition(Purity::Defined),
                self.value()
            );
        }
        self.line(format!("always @({edge} clk) begin{writes} end"));
        // Past its bounds, the source reads `x`.
        self.purity = Purity::Refinable;
        let index = self.choose(&indices);
        self.declare("wire", &format!(" = {name}[{index}]"));
    }

    fn case(&mut self) {
        let (values, selector) = (
            [(); 3].map(|()| self.value()),
            self.choose(&["i2", "i0[2:0]"]),
        );
        let [x, y, z] = values;
        let kind = self.rng.usize(..4);
        if kind == 3 {
            self.may_be_unknown();
        }
        let q = self.declare("reg", "");
        self.line(match kind {
            0 => format!("always @* case ({selector}) 0, 5: {q} = {x}; 1: {q} = {y}; default: {q} = {z}; endcase"),
            1 => format!("always @* begin {q} = {z}; casez ({selector}) 3'b1?0: {q} = {x}; 3'b??1: {q} = {q} + {y}; endcase end"),
            2 => format!("always @* begin {q} = {z}; (* parallel_case *) case (1'b1) i2[0]: {q} = {x}; i2[1]: {q} = {y}; endcase end"),
            _ => format!("always @(posedge clk) case ({selector}) // synopsys full_case\n    0: {q} <= {x}; 3: {q} <= {y}; endcase"),
        });
    }

    /// A simulator takes the `else` or the `default` of an undefined condition.
    fn unknown_condition(&mut self) {
        let (condition, Signal { name, .. }) = (
            self.condition(Purity::Unknown),
            self.signal(Purity::Unknown),
        );
        let (x, y) = (self.plain(Purity::Unknown), self.plain(Purity::Unknown));
        self.may_be_unknown();
        let q = self.declare("reg", "");
        self.line(format!(
            "always @(posedge clk) if ({condition}) {q} <= {x}; else case ({name}[1:0]) 0, 1: {q} <= {y}; 2, 3: {q} <= 2; default: {q} <= 1; endcase"
        ));
    }

    fn tristate(&mut self) {
        // Any other signal may depend on the bus, which would then oscillate.
        let others = self.signals.split_off(INPUTS.len());
        let (enable, value) = (self.condition(Purity::Defined), self.value());
        self.signals.extend(others);
        self.may_be_unknown();
        let q = self.declare("reg", "");
        self.line(format!(
            "always @* begin {q} = 16'bz; if (i2[1] && {enable}) {q} = {value}; end"
        ));
        if self.rng.bool() {
            self.line(format!("assign bus = {{2{{{q}[1:0]}}}};"));
        }
        self.purity = Purity::Refinable;
        self.declare("wire", " = bus");
    }

    fn indexed_part(&mut self) {
        let value = self.value();
        let q = format!("v{}", self.signals.len());
        let range = self.choose(&["[11:0]", "[0:11]", "[14:3]", "[7:-4]"]);
        self.line(format!("wire {range} {q} = {value};"));
        self.purity = Purity::Refinable;
        let part = self.choose(&["[i2]", "[i3]", "[i2 +: 3]", "[i3 + 4 -: 2]", "[4 +: 4]"]);
        self.declare("wire", &format!(" = {q}{part}"));
    }

    fn vendor(&mut self) {
        // On a pin, Icarus extends `$signed(x)` with zeros.
        let (input, name) = (
            self.leaf(Purity::Refinable).replace("$signed", ""),
            format!("u{}", self.signals.len()),
        );
        let parameters = self.choose(&[
            "#(3, 1.25e-7)",
            "#(.N(-K), .GAIN(0.5), .MODE(\"a\\\\b\\\"c\"))",
            "#(.MODE(\"\"), .BITS(-4'sd3))",
            "#(.BITS(40'hf0_0000_0003), .N(S), .MODE(T))",
            "",
        ]);
        self.line(format!("wire [15:0] {name}_y;"));
        let is_positional = self.rng.bool();
        self.line(match is_positional {
            true => format!("vendor {parameters} {name}({input}, {name}_y);"),
            false => format!("vendor {parameters} {name}(.y({name}_y), .x({input}));"),
        });
        self.line(format!("vendor_pad {name}_pad(bus, i2 == 5, i0[3:0]);"));
        self.declare("wire", &format!(" = {name}_y"));
    }

    fn instance(&mut self, inner: &Module) {
        let name = format!("u{}", self.signals.len());
        let parameters = self.choose(&[
            "",
            "#(5)",
            "#(.S(-5'sd12), .F(2.25))",
            "#(.T(\"yes\"), .K(-6))",
        ]);
        let [a, b] = [(); 2].map(|()| self.leaf(Purity::Defined));
        let top = inner.output_bits - 1;
        self.line(format!(
            "wire [{top}:0] {name}_y;\n  wire [5:0] {name}_a = {a};\n  wire [2:0] {name}_b = {b};"
        ));
        // A latch's own inputs come straight from the ports, where they change together.
        let pins = match inner.text.contains("i2 == 2") {
            true => "i0, i1, i2, i3".to_owned(),
            false => format!("{name}_a, i1, i2, {name}_b"),
        };
        self.line(format!(
            "inner {parameters} {name}(clk, rst, {pins}, bus, {name}_y);"
        ));
        self.signals.push(Signal {
            name: format!("{name}_y"),
            width: inner.output_bits,
            purity: inner.purity,
        });
    }
}
