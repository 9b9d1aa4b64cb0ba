//! Reads the commands of a file of Synopsys design constraints that bear on setup times.

use std::path::Path;

use globset::{GlobBuilder, GlobSetBuilder};
use itertools::Itertools;

use super::clocks::{Clock, Clocks, Exception, PortDelay, Selection};
use super::tcl;
use crate::tools::sources::source_text;
use crate::{Error, Result};

/// The options that take a value, in any of the commands that are read.
const WITH_VALUE: &str = "-name -period -waveform -clock -from -to -through -rise_from -fall_from -rise_to -fall_to \
    -group -lib_cell -library -pin -from_pin -input_transition_rise -input_transition_fall -comment -time -capacitance -filter";
/// Options with which a command is about hold times, or about fewer paths than we can tell apart.
const NOT_FOLLOWED: &str =
    "-hold -min -through -rise_from -fall_from -rise_to -fall_to -clock_fall -filter -of_objects";

/// A query gives a list of names, each after one of these marks for its kind.
const PORT: &str = "port:";
const REGISTER: &str = "register:";
const CLOCK: &str = "clock:";

/// The words after a command's name.
struct Arguments<'w> {
    options: Vec<(&'w str, &'w str)>,
    others: Vec<&'w str>,
}

impl<'w> Arguments<'w> {
    fn of(words: &'w [String]) -> Self {
        let (mut words, mut options, mut others) =
            (words.iter().map(String::as_str), Vec::new(), Vec::new());
        while let Some(word) = words.next() {
            if WITH_VALUE.split_whitespace().contains(&word) {
                options.push((word, words.next().unwrap_or_default()));
            } else if word.starts_with('-') && word.parse::<f64>().is_err() {
                options.push((word, ""));
            } else {
                others.push(word);
            }
        }
        Self { options, others }
    }

    fn get(&self, option: &str) -> Option<&'w str> {
        self.options
            .iter()
            .find(|own| own.0 == option)
            .map(|own| own.1)
    }

    /// The first word that belongs to no option, as a number.
    fn number(&self) -> Result<f64, String> {
        number(self.others.first().unwrap_or(&""))
    }

    /// The words after that.
    fn objects(&self) -> Result<Selection, String> {
        selection(&self.others.iter().skip(1).join(" "))
    }
}

fn number(word: &str) -> Result<f64, String> {
    let value = word.trim().trim_end_matches("ns").parse::<f64>().ok();
    value
        .filter(|value| value.is_finite())
        .ok_or(format!("expected a number, found {word:?}"))
}

/// A name without a mark may be of any kind.
fn selection(list: &str) -> Result<Selection, String> {
    let (mut selection, mut patterns) = (Selection::default(), GlobSetBuilder::new());
    for item in list
        .split_whitespace()
        .map(|item| item.trim_matches(['{', '}']))
    {
        let mark = [PORT, REGISTER, CLOCK]
            .into_iter()
            .find(|mark| item.starts_with(mark));
        let name = &item[mark.map_or(0, str::len)..];
        selection.has_ports |= mark.is_none_or(|mark| mark == PORT);
        selection.has_registers |= mark.is_none_or(|mark| mark == REGISTER);
        selection.clocks.extend(
            mark.is_none_or(|mark| mark == CLOCK)
                .then(|| name.to_owned()),
        );
        // Tools call the register `u.x[3]` of the source `u/x_reg[3]`, or `u|x[3]`.
        let name = name.replace('\\', "").replace(['/', '|'], ".");
        for name in [name.replace("_reg", ""), name]
            .iter()
            .filter(|_| mark != Some(CLOCK))
        {
            let pattern = name.split_inclusive(['*', '?']).map(|part| {
                let plain = part.trim_end_matches(['*', '?']);
                globset::escape(plain) + &part[plain.len()..]
            });
            let pattern = String::from_iter(
                pattern
                    .collect::<String>()
                    .chars()
                    .dedup_by(|x, y| (x, y) == (&'*', &'*')),
            );
            patterns.add(
                GlobBuilder::new(&pattern)
                    .build()
                    .map_err(|error| error.to_string())?,
            );
        }
    }
    selection.objects = patterns.build().map_err(|error| error.to_string())?;
    Ok(selection)
}

impl Clocks {
    /// Adds what a file says.
    pub fn read_sdc(&mut self, path: &Path) -> Result<()> {
        self.read_text(&source_text(path)?, &path.display().to_string())
    }

    pub(super) fn read_text(&mut self, text: &str, file: &str) -> Result<()> {
        let mut unit = 1.0;
        let mut command = |words: &[String], line: usize| {
            let result = self.command(&words[0], &Arguments::of(&words[1..]), &mut unit)?;
            self.ignored.extend(
                result
                    .is_none()
                    .then(|| format!("{file}:{line}: {} is ignored", words[0].escape_debug())),
            );
            Ok(result.unwrap_or_default())
        };
        let outcome = tcl::run(text, &mut command);
        outcome.map_err(|(line, fault)| Error::Input(format!("{file}:{line}: {fault}")))
    }

    /// The result of a command, or none if it is ignored. `unit` is the nanoseconds in a unit of time.
    fn command(
        &mut self,
        name: &str,
        arguments: &Arguments,
        unit: &mut f64,
    ) -> Result<Option<String>, String> {
        let marked = |mark: &str, is_pin: bool| {
            let names = arguments
                .others
                .iter()
                .flat_map(|list| list.split_whitespace());
            let names = names.map(|name| {
                name.rsplit_once(['/', '|'])
                    .filter(|_| is_pin)
                    .map_or(name, |(cell, _)| cell)
            });
            Ok(Some(
                names
                    .map(|name| {
                        if name.starts_with(mark) {
                            name.to_owned()
                        } else {
                            format!("{mark}{name}")
                        }
                    })
                    .join(" "),
            ))
        };
        let is_both = arguments.get("-max").or(arguments.get("-setup")).is_some();
        let is_followed = |(option, _): &(&str, _)| {
            !NOT_FOLLOWED.split(' ').contains(option)
                || is_both && ["-min", "-hold"].contains(option)
        };
        if !arguments.options.iter().all(is_followed) {
            return Ok(None);
        }
        let clock_name = |list: &str| list.trim_start_matches(CLOCK).to_owned();
        match name {
            "get_ports" | "get_port" => return marked(PORT, false),
            "get_cells" | "get_registers" | "get_keepers" | "get_nets" => {
                return marked(REGISTER, false);
            }
            "get_pins" => return marked(REGISTER, true),
            "get_clocks" => return marked(CLOCK, false),
            "all_inputs" | "all_outputs" => return Ok(Some(format!("{PORT}*"))),
            "all_registers" => return Ok(Some(format!("{REGISTER}*"))),
            "all_clocks" => {
                return Ok(Some(
                    self.clocks
                        .iter()
                        .map(|clock| format!("{CLOCK}{}", clock.name))
                        .join(" "),
                ));
            }
            "list" | "concat" => return Ok(Some(arguments.others.join(" "))),
            // These take the clock out of a list of inputs, where it does no harm.
            "remove_from_collection" | "lsearch" | "lreplace" => {
                return Ok(arguments.others.first().map(|&list| list.to_owned()));
            }
            "set_units" => {
                *unit = if arguments
                    .get("-time")
                    .is_some_and(|own| own.ends_with("ps"))
                {
                    1e-3
                } else {
                    1.0
                }
            }
            "create_clock" => {
                let (sources, period) = (
                    arguments.others.join(" "),
                    number(arguments.get("-period").unwrap_or(""))?,
                );
                let name = arguments.get("-name").or(sources.split_whitespace().next());
                let name = name
                    .ok_or("create_clock needs a port or a -name")?
                    .trim_start_matches(PORT)
                    .to_owned();
                if period <= 0.0 {
                    return Err("a period must be a positive number".into());
                }
                self.clocks.push(Clock {
                    name,
                    sources: selection(&sources)?,
                    period: period * *unit,
                });
            }
            "set_input_delay" | "set_output_delay" => {
                self.port_delays[usize::from(name == "set_output_delay")].push(PortDelay {
                    time: arguments.number()? * *unit,
                    ports: arguments.objects()?,
                    clock: arguments.get("-clock").map(clock_name),
                })
            }
            "set_clock_uncertainty" => {
                self.uncertainty = self.uncertainty.max(arguments.number()? * *unit)
            }
            "set_load" => self.load = Some(arguments.number()?.max(self.load.unwrap_or(0.0))),
            "set_driving_cell" => self.driver = arguments.get("-lib_cell").map(str::to_owned),
            "set_false_path" | "set_multicycle_path" => {
                let [from, to] =
                    ["-from", "-to"].map(|option| arguments.get(option).map(selection).transpose());
                let cycles = (name == "set_multicycle_path")
                    .then(|| arguments.number())
                    .transpose()?;
                self.exceptions.push(Exception {
                    between: [from?, to?],
                    cycles: cycles.map(|cycles| cycles.max(1.0)),
                });
            }
            "set_clock_groups" => {
                let groups = arguments
                    .options
                    .iter()
                    .filter(|option| option.0 == "-group");
                let groups: Vec<_> = groups.map(|group| selection(group.1)).try_collect()?;
                for pair in groups.into_iter().permutations(2) {
                    let between = [pair.first().cloned(), pair.last().cloned()];
                    self.exceptions.push(Exception {
                        between,
                        cycles: None,
                    });
                }
            }
            _ => return Ok(None),
        }
        Ok(Some(String::new()))
    }
}
