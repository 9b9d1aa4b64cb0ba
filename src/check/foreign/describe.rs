//! Says in words what was worked out about someone else's design.

use super::interface::Interface;
use super::side::PortMap;
use crate::check::simulation::{Cadence, FoundTiming, Reading, Schedule, TimingFit};
use crate::check::subject::{Engine, Subject};
use crate::tools::pins::{PinRole, listed, quoted};
use crate::wording::counted;

/// What was left out of the files, and which simulator runs them. None if there is nothing to say.
pub(super) fn source(subject: &Subject) -> Option<String> {
    let mut words = String::new();
    if !subject.omissions.is_empty() {
        words += &format!(", without {}", subject.omissions.join(" and "));
    }
    if let Engine::Code(code, why) = &subject.engine {
        let simulator = code.simulator.name();
        words += &format!("; {simulator} runs it as written, since {why}");
    }
    (!words.is_empty()).then(|| format!("module {}{words}", quoted(&subject.module)))
}

/// Such as `a = x[0] to x[7], ...; not checked: busy`.
pub(super) fn ports(interface: &Interface, ports: &PortMap, schedule: &Schedule) -> String {
    let (inputs, outputs) = (&interface.inputs, &interface.outputs);
    let (mut checked, mut levels) = (schedule.results.concat(), schedule.levels.clone());
    levels.retain(|&(bit, _)| inputs.role(bit) != PinRole::Supply);
    if let Cadence::Multicycle(transaction) = schedule.cadence {
        levels.retain(|&(bit, _)| transaction.start.is_none_or(|start| start.0 != bit));
        if let Reading::Flag(bit, _) = transaction.reading {
            checked.push(bit);
        }
    }
    let level = |(bit, level)| format!("{} at {}", inputs.quoted(bit), u8::from(level));
    let remarks = [
        ("with", listed(levels.into_iter().map(level))),
        ("not checked:", outputs.without(checked).list()),
    ];
    let mut words = inputs.spans(&ports.operands) + ", " + &outputs.spans(&ports.results);
    for (label, list) in remarks.iter().filter(|remark| !remark.1.is_empty()) {
        words += &format!("; {label} {list}");
    }
    words
}

/// The timing that was found, or else what is wrong with it.
pub(super) fn timing(interface: &Interface, timing: &FoundTiming) -> Result<String, String> {
    let (cadence, latency) = (cadence(interface, timing), timing.latency);
    Err(match timing.fit {
        TimingFit::Found => return Ok(cadence),
        TimingFit::Unrelated => {
            "at no latency, and with no start pin, do the results resemble the function. \
             All operands must come at once, and a result may not depend on earlier ones. \
             See --hold, --clock, --latency, --start and --done"
                .to_owned()
        }
        TimingFit::Fleeting => format!(
            "the result does not stay, and nothing marks it, as in an accumulator; if that is meant, give --multicycle ({cadence})"
        ),
        TimingFit::OtherLatency(edges) => {
            format!("the latency is not {latency}; it looks right with --latency {edges}")
        }
        TimingFit::Unbalanced(edges) => format!(
            "it is no pipeline, as it is right only while its operands stay for {}; if that is meant, give --multicycle",
            counted(edges, "clock edges")
        ),
    })
}

fn cadence(interface: &Interface, timing: &FoundTiming) -> String {
    let (inputs, outputs, latency) = (&interface.inputs, &interface.outputs, timing.latency);
    let clock = match &interface.clocks[..] {
        [] => "its clock".to_owned(),
        clocks => listed(clocks.iter().map(|&bit| inputs.quoted(bit))),
    };
    let Cadence::Multicycle(way) = timing.schedule.cadence else {
        return format!("latency {latency} on {clock}, with new operands in every cycle");
    };
    let goes = |name: String, level: bool| format!("{name} goes to {}", u8::from(level));
    let starts = |bit| {
        goes(
            inputs.quoted(bit),
            timing.schedule.levels.contains(&(bit, false)),
        )
    };
    let start = match way.start {
        None => "the operands".to_owned(),
        Some((bit, 1)) => starts(bit) + " for one cycle",
        Some((bit, _)) => starts(bit) + " and stays",
    };
    let end = match way.reading {
        Reading::Flag(bit, level) => format!("when {}", goes(outputs.quoted(bit), level)),
        Reading::After(_) => "by count".to_owned(),
    };
    let reset = way.is_reset.then_some(", each after a reset");
    let (reset, edges) = (reset.unwrap_or(""), counted(latency, "edges"));
    format!(
        "one operation at a time on {clock}{reset}: the result is read {end}, up to {edges} after {start}"
    )
}
