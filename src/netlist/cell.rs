use super::{Logic, Register, Signal};

/// A gate that is one Verilog operator and one Yosys cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum GateOp {
    And,
    Or,
    Xor,
    Xnor,
    Not,
}

impl GateOp {
    pub const ALL: [Self; 5] = [Self::And, Self::Or, Self::Xor, Self::Xnor, Self::Not];

    /// The number of inputs, and the truth table.
    pub fn table(self) -> (usize, u64) {
        match self {
            Self::And => (2, 0b1000),
            Self::Or => (2, 0b1110),
            Self::Xor => (2, 0b0110),
            Self::Xnor => (2, 0b1001),
            Self::Not => (1, 0b01),
        }
    }
}

/// A library cell or a vendor's primitive, with its parameters set.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Instance {
    pub module: String,
    /// Names with their values as Verilog literals.
    pub parameters: Vec<(String, String)>,
    /// One pin name for each input. The bits of a bus are `S[0]`, `S[1]`, ..., side by side.
    pub inputs: Vec<String>,
    /// One pin name for each output, named in the same way.
    pub outputs: Vec<String>,
    /// Input pins that the function ignores, and that a tool must find present but undriven.
    pub undriven: Vec<String>,
    /// Inputs that the function ignores, and that are left out when it is written.
    pub open: Vec<String>,
    /// The pin that takes `clk`, which makes this a rising-edge register.
    pub clock: Option<String>,
}

/// How a cell is written.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Form {
    Gate(GateOp),
    /// A plain look-up table. Bit `i` is the output at assignment `i`, the first input lowest.
    Table {
        inputs: usize,
        table: u64,
    },
    /// A generic [`Register`] on `clk`, whose type follows from its number of inputs.
    Register,
    Instance(Instance),
}

/// What a multiplier block computes: its outputs are `a * b + c`, modulo their width. A proof
/// assumes this.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct MultiplyAdd {
    /// The inputs that hold `a`, `b` and `c`, each with its lowest bit first.
    pub operands: [std::ops::Range<usize>; 3],
    /// Whether `a` and `b` are in two's complement. With `None`, the two inputs after `c` say so.
    pub signed: Option<[bool; 2]>,
}

/// What all cells of one type have in common.
#[derive(Clone, Debug)]
pub(crate) struct CellKind {
    pub form: Form,
    /// The outputs as functions of the inputs. For a register: of the inputs one edge earlier,
    /// and of its first output at that time, if it has a second input port.
    pub function: Logic,
    /// Inputs that must stay at one level for `function` to hold, such as an asynchronous reset.
    /// A proof confirms that they do.
    pub idle: Vec<(usize, bool)>,
    /// For a block with a register of many bits: the register loads `function` only while each of
    /// these inputs is at the level given here, and otherwise holds.
    pub enables: Vec<(usize, bool)>,
    /// Two inputs that must have one value for `function` to hold. A proof confirms that they do.
    pub twins: Option<[usize; 2]>,
    pub multiply_add: Option<MultiplyAdd>,
    /// Power and ground pins, each with the port of the module that feeds it.
    pub supplies: Vec<(String, String)>,
}

impl CellKind {
    /// A kind whose outputs `function` computes from `inputs` bits.
    pub fn new(
        form: Form,
        inputs: usize,
        function: impl FnOnce(&mut Logic, &[Signal]) -> Vec<Signal>,
    ) -> Self {
        let mut logic = Logic::new();
        let inputs = logic.input("in", inputs);
        let outputs = function(&mut logic, &inputs);
        logic.output("out", &outputs);
        Self {
            form,
            function: logic,
            idle: Vec::new(),
            enables: Vec::new(),
            twins: None,
            multiply_add: None,
            supplies: Vec::new(),
        }
    }

    /// A register that can hold. `next` computes its outputs after an edge from its `inputs` bits
    /// and from its first output before the edge.
    pub fn holding(
        form: Form,
        inputs: usize,
        next: impl FnOnce(&mut Logic, &[Signal], Signal) -> Vec<Signal>,
    ) -> Self {
        Self::new(form, inputs, |logic, inputs| {
            let held = logic.input("held", 1)[0];
            next(logic, inputs, held)
        })
    }

    pub fn of_register(register: Register) -> Self {
        Self::holding(Form::Register, register.input_count(), |logic, x, held| {
            let data = logic.and(x[0], !x.get(2).copied().unwrap_or(Signal::FALSE));
            vec![logic.mux(x.get(1).copied().unwrap_or(Signal::TRUE), data, held)]
        })
    }

    pub fn gate(op: GateOp) -> Self {
        let (inputs, table) = op.table();
        Self::new(Form::Gate(op), inputs, |l, x| vec![l.table(table, x)])
    }

    pub fn table(inputs: usize, table: u64) -> Self {
        let form = Form::Table { inputs, table };
        Self::new(form, inputs, |l, x| vec![l.table(table, x)])
    }

    pub fn register() -> Self {
        Self::of_register(Register::Plain)
    }

    /// An input in words, for a message.
    pub fn describe_input(&self, pin: usize) -> String {
        match &self.form {
            Form::Instance(cell) => format!("pin {} of a {}", cell.inputs[pin], cell.module),
            _ => format!("input {pin} of a cell"),
        }
    }

    /// Whether `function` reads the register's own output.
    pub fn reads_itself(&self) -> bool {
        let held = self.function.inputs().get(1);
        held.is_some_and(|port| self.function.live()[port.bits[0].node()])
    }

    pub fn input_count(&self) -> usize {
        self.function.inputs()[0].bits.len()
    }

    pub fn output_count(&self) -> usize {
        self.function.outputs()[0].bits.len()
    }

    /// Whether it is a register of one bit, and not one inside a multiplier block.
    pub fn is_flip_flop(&self) -> bool {
        self.is_register() && self.multiply_add.is_none()
    }

    pub fn is_register(&self) -> bool {
        match &self.form {
            Form::Register => true,
            Form::Instance(instance) => instance.clock.is_some(),
            Form::Gate(_) | Form::Table { .. } => false,
        }
    }
}
