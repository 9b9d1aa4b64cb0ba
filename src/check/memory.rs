//! Refuses a file that would not fit in memory, where an allocation would abort the program.

use std::fs;

use crate::formats::Format;
use crate::{Error, Result};

/// The most bytes of address space that each byte of a file takes, as measured, with a margin.
const TO_READ: u64 = 5;
const TO_PROVE: u64 = 9;
const TO_PREPROCESS: u64 = 24;

/// Binary AIGER is that much denser than text.
const AIGER_DENSITY: u64 = 5;

/// The part of a check that needs the most memory.
#[derive(Clone, Copy)]
pub(super) enum Workload {
    Reading,
    Proving,
    Preprocessing,
}

pub(super) fn confirm(bytes: u64, format: Format, demand: Workload) -> Result<()> {
    let read = |path: &str| fs::read_to_string(path).ok();
    within(limit(read), bytes, format, demand)
}

fn within(limit: Option<u64>, bytes: u64, format: Format, demand: Workload) -> Result<()> {
    let (factor, remedy) = match demand {
        Workload::Reading => (TO_READ, ""),
        Workload::Proving => (TO_PROVE, ", or drop --prove"),
        Workload::Preprocessing => (TO_PREPROCESS, ", or convert it to BLIF"),
    };
    let density = if format == Format::Aiger {
        AIGER_DENSITY
    } else {
        1
    };
    let needed = bytes.saturating_mul(factor * density);
    match limit.filter(|&limit| limit < needed) {
        Some(limit) => Err(Error::input(format!(
            "checking it takes about {} MB of memory, and the limit here is {} MB; allow more{remedy}",
            needed / 1_000_000,
            limit / 1_000_000
        ))),
        None => Ok(()),
    }
}

/// The least of the limits that Linux shows for the process, its container and the machine.
fn limit(read: impl Fn(&str) -> Option<String>) -> Option<u64> {
    let number = |path: &str, label: &str| {
        let text = read(path)?;
        let rest = text.lines().find_map(|line| line.strip_prefix(label))?;
        rest.split_whitespace().next()?.parse::<u64>().ok()
    };
    let machine = |label| number("/proc/meminfo", label).map(|kilobytes| kilobytes * 1024);
    let limits = [
        number("/proc/self/limits", "Max address space"),
        number("/proc/self/limits", "Max data size"),
        number("/sys/fs/cgroup/memory.max", ""),
        number("/sys/fs/cgroup/memory/memory.limit_in_bytes", ""),
        machine("MemTotal:").map(|memory| memory + machine("SwapTotal:").unwrap_or(0)),
    ];
    limits.into_iter().flatten().min()
}

#[test]
fn the_least_limit_decides() {
    let read = |path: &str| {
        Some(String::from(match path {
            "/proc/self/limits" => {
                "Max data size  unlimited  unlimited  bytes\nMax address space  4000000000  unlimited  bytes"
            }
            "/proc/meminfo" => "MemTotal:  16000000 kB\nSwapTotal:  0 kB",
            _ => "max",
        }))
    };
    let limit = limit(read);
    assert_eq!(limit, Some(4_000_000_000));
    assert!(within(limit, 600_000_000, Format::Verilog, Workload::Reading).is_ok());
    let refusal = within(limit, 600_000_000, Format::Verilog, Workload::Proving).unwrap_err();
    assert!(refusal.to_string().contains("limit here is 4000 MB"));
}
