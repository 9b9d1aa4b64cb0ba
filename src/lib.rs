//! Builds small integer multipliers as structural netlists, and proves them right.
//!
//! A [`Spec`] says what to compute, and [`Options`] say how and from what. [`generate`] builds the
//! [`Design`], and [`check`] judges a written file by its bytes.
//!
//! ```
//! use mulsmith::{CheckOptions, Options, Signs, Spec, UseTools, check, generate};
//!
//! let spec = Spec::mul(24, 16)?.with_signs(Signs::Signed)?;
//! let mut options = Options::default();
//! options.max_depth = Some(40);
//! let design = generate(&spec, &options)?;
//! assert!(design.stats().depth <= 40);
//!
//! let folder = tempfile::tempdir()?;
//! let file = folder.path().join("smul.v");
//! design.save(&file, "smul")?;
//!
//! let mut how = CheckOptions::default();
//! how.prove = true;
//! how.tools = UseTools::Never;
//! assert!(check(&file, &how)?.passed());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Design::cells`] walks a design, [`Design::simulator`] runs it, and [`Design::open`] reads one
//! from a file.
//!
//! [`replace()`] puts proved modules in the place of each `*` in a Verilog design. `examples/replace.rs` does that.
//!
//! For a circuit of your own, build a [`Logic`] from gates, [`blocks`] and a [`Heap`], and give it to
//! [`Design::custom`]. `examples/custom.rs` does that.
//!
//! # Layers
//!
//! Each private module imports only from those above it, which a test confirms.
//!
//! | module | its job |
//! |---|---|
//! | `netlist` | Gate graphs, cells, simulation and counts. It knows no arithmetic and no format. |
//! | `spec` | What is asked for, validated once, with its reference values and test vectors. |
//! | `arithmetic` | Blocks, the bit heap and the constructions. |
//! | `targets` | What a design costs in gates, cells or LUTs, and how its logic becomes those. |
//! | `plan` | Picks constructions and splits, and builds the design. |
//! | `formats` | The templates that write a netlist, and the readers. |
//! | `proof` | The checker. It imports only `netlist` and `spec`. |
//! | `tools` | The outside programs, and the way from a user's sources to them. |
//! | `check` | Judges a written file, ours or someone else's. |
//! | `measure` | The size and the timing of a whole design that Yosys has mapped. |
//! | `compare` | Measures our designs beside Yosys's own. |
//! | `replace` | Finds the arithmetic in a user's design, and puts ours in its place. |
//! | `cli` | Parses, calls, prints. |
//!
//! # Invariants
//!
//! - Gates and cells are in topological order, and nothing feeds back.
//! - Every gate that changes what a heap holds is noted in the trace. Every net of a mapped design
//!   knows the signal of the logic that it equals, but for those inside one small cone. The two
//!   together are a file's hints for its proof.
//! - Every reported figure is counted on the built netlist. Prices only rank plans.
//! - The same request gives the same bytes.
//! - A file that a release wrote stays readable and provable. `hdl_tests/released` holds such files.

mod arithmetic;
mod check;
mod cli;
mod compare;
mod error;
mod formats;
mod interrupt;
#[cfg(test)]
mod layers;
mod measure;
mod netlist;
mod plan;
mod proof;
mod replace;
mod spec;
mod targets;
mod text;
mod tools;
mod wording;

pub use arithmetic::{Heap, blocks};
pub use check::{
    CheckOptions, CheckStep, ProofOutcome, Report, SizeComparison, Status, UseTools, check,
};
pub use cli::run_command_line;
pub use compare::{CompareOptions, ComparedDesign, Comparison, Figures, Maker, compare};
pub use error::{Error, Result};
pub use formats::Format;
pub use measure::Footprint;
pub use netlist::{Control, Logic, Net, Signal};
pub use num_bigint::BigInt;
pub use plan::{
    CellFunction, Design, DesignCell, Method, Optimize, Options, Simulator, Stats, Target,
    generate, generate_formula,
};
pub use replace::{
    ClockReport, LeftAlone, Location, MissedPeriod, OutputKind, ReplaceOptions, ReplaceReport,
    Replacement, WholeDesign, replace,
};
pub use spec::{Formula, NumberType, Op, Rounding, Signs, Spec};
pub use targets::cells::Conditions;
pub use tools::sources::Frontend;
pub use tools::{ErrorMetrics, Mismatch};
