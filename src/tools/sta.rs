//! OpenSTA: the longest path through library cells.

use std::fs;

use super::scratch::Scratch;
use super::tool::Tool;
use super::yosys::LIBERTY;
use crate::targets::cells::Conditions;
use crate::{Error, Result};

/// A period in nanoseconds that every design meets, and that leaves a slack its last digits in
/// OpenSTA's single precision.
const PERIOD: f64 = 1_000.0;

/// A word that Tcl takes as it stands.
fn literal(text: &str) -> String {
    let escape = |c: char| match c {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '_' => c.to_string(),
        _ => format!("\\u{:04x}", u32::from(c).min(0xffff)),
    };
    text.chars().map(escape).collect()
}

/// The commands that set the conditions, once `$operands` holds the inputs other than the clock.
fn constraints(conditions: &Conditions) -> String {
    let driver = conditions.driver.as_deref().map(literal);
    let driver = driver.map(|cell| format!("set_driving_cell -lib_cell {cell} $operands\n"));
    let load = conditions.load_ff;
    let load = load.map(|load| format!("set_load {load} [all_outputs]\n"));
    let wire = conditions.wire_ff.map(|wire| {
        format!(
            "foreach net [get_nets *] {{\n\
               set count 0\n\
               foreach pin [get_pins -quiet -of_objects $net] {{\n\
                 if {{[get_property $pin direction] eq \"input\"}} {{ incr count }}\n\
               }}\n\
               set_load [expr {{$count * {wire}}}] $net\n\
             }}\n"
        )
    });
    [driver, load, wire].into_iter().flatten().collect()
}

/// Takes `signed` out of the declarations of `dut.v`. A recent Yosys keeps it, and OpenSTA cannot read it.
fn drop_signs(scratch: &Scratch) -> Result<()> {
    let netlist = fs::read(scratch.path("dut.v"))
        .map_err(|error| Error::Tool(format!("Yosys wrote no netlist: {error}")))?;
    let mut netlist = String::from_utf8_lossy(&netlist).into_owned();
    for kind in ["input", "output", "inout", "wire"] {
        netlist = netlist.replace(&format!("\n  {kind} signed "), &format!("\n  {kind} "));
    }
    scratch.write("dut.v", netlist.as_bytes())
}

/// The longest path of the flat netlist `dut.v` in nanoseconds. In a pipeline that is the shortest
/// clock period. With a wire capacitance, the library's file must have no wire-load model.
pub(crate) fn delay_under(
    scratch: &Scratch,
    module: &str,
    is_clocked: bool,
    conditions: &Conditions,
) -> Result<f64> {
    drop_signs(scratch)?;
    let slack_at = |period| worst_slack(scratch, module, is_clocked, conditions, period);
    let period = match slack_at(PERIOD)? {
        None => 0.0,
        // A path between a rising and a falling edge has half a cycle. At the period that it needs,
        // the paths of a whole cycle show.
        Some(Slack {
            ns,
            is_half_cycle: true,
        }) => {
            let period = PERIOD - 2.0 * ns;
            period - slack_at(period)?.map_or(0.0, |slack| slack.ns.min(0.0))
        }
        Some(slack) => PERIOD - slack.ns,
    };
    Ok((period * 1000.0).round() / 1000.0)
}

struct Slack {
    ns: f64,
    is_half_cycle: bool,
}

/// None if there is no path.
fn worst_slack(
    scratch: &Scratch,
    module: &str,
    is_clocked: bool,
    conditions: &Conditions,
    period: f64,
) -> Result<Option<Slack>> {
    // Not every version takes the library's default by itself.
    let has_wires = fs::read_to_string(scratch.path(LIBERTY))
        .is_ok_and(|text| text.contains("default_wire_load : wires;"));
    let wires = if has_wires {
        "set_wire_load_mode top\nset_wire_load_model -name wires\n"
    } else {
        ""
    };
    let clock = if is_clocked { "clk" } else { "" };
    let (module, constraints) = (literal(module), constraints(conditions));
    let script = format!(
        "read_liberty {LIBERTY}\n\
         read_verilog dut.v\n\
         link_design {module}\n\
         set_cmd_units -time ns -capacitance fF\n\
         create_clock -name cycle -period {period} {clock}\n\
         foreach port [all_inputs] {{\n\
           if {{[get_full_name $port] ne \"{clock}\"}} {{ lappend operands $port }}\n\
         }}\n\
         set_input_delay 0 -clock cycle $operands\n\
         set_output_delay 0 -clock cycle [all_outputs]\n\
         {wires}{constraints}\
         report_checks -digits 4\n\
         exit\n"
    );
    scratch.write("sta.tcl", script.as_bytes())?;
    let run = scratch
        .run(&Tool::STA, "sta", &["-no_splash", "sta.tcl"])?
        .succeeded()?;
    // OpenSTA goes on after a command that fails.
    if run.log.contains("Error: sta.tcl") {
        return Err(run.failure("refused the constraints"));
    }
    let slack = run.log.lines().find(|line| line.contains(" slack ("));
    let slack = slack.and_then(|line| line.split_whitespace().next()?.parse::<f64>().ok());
    // Behind an inverter, the clock is named `cycle'`.
    let falling_edges =
        ["cycle (fall edge)", "cycle' (rise edge)"].map(|edge| run.log.matches(edge).count());
    match slack {
        Some(ns) => Ok(Some(Slack {
            ns,
            is_half_cycle: falling_edges.iter().sum::<usize>() == 1,
        })),
        None if run.log.contains("No paths found") => Ok(None),
        None => Err(run.failure("gave no delay")),
    }
}
