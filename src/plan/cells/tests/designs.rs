//! Designs on the sketched libraries.

use crate::netlist::Form;
use crate::plan::{Design, Options, generate};
use crate::proof::{Verdict, tests::verdict};
use crate::spec::Spec;
use crate::targets::cells::tests::sketch::Sketch;
use crate::{Error, Result};

pub(super) fn mul(bits: usize) -> Spec {
    Spec::mul(bits, bits).unwrap()
}

pub(super) fn with(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

pub(super) fn count(design: &Design, module: &str) -> usize {
    let is_it = |form: &Form| matches!(form, Form::Instance(instance) if instance.module == module);
    design
        .netlist
        .cells()
        .filter(|cell| is_it(&cell.kind.form))
        .count()
}

impl Sketch<'_> {
    pub fn attempt(&self, spec: Spec, options: &Options) -> Result<Design> {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, self.text()).unwrap();
        generate(
            &spec,
            &Options {
                liberty: Some(file.path().into()),
                ..options.clone()
            },
        )
    }

    /// A design that is proved, and whose every output bit has a cell's output of its own.
    #[track_caller]
    pub fn design(&self, spec: Spec, options: &Options) -> Design {
        let design = self.attempt(spec, options).unwrap();
        let verdict = verdict(&design);
        assert!(
            matches!(verdict, Verdict::Proved),
            "{spec:?} {options:?} {verdict:?}"
        );
        let netlist = &design.netlist;
        let mut ports: Vec<_> = netlist.output_bits().chain(netlist.input_bits()).collect();
        let count = ports.len();
        ports.sort();
        ports.dedup();
        let is_tied = netlist
            .cells()
            .flat_map(|cell| cell.inputs)
            .chain(&ports)
            .any(|net| net.constant().is_some());
        assert!(ports.len() == count && !is_tied);
        design
    }

    pub fn refusal(&self, options: &Options) -> String {
        match self.attempt(Spec::mul(6, 6).unwrap(), options) {
            Err(Error::Input(message)) => message,
            other => panic!("not refused: {:?}", other.map(|design| design.stats)),
        }
    }
}
