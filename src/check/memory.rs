//! Refuses a file that would not fit in memory, where an allocation would abort the program.

use std::fs;

use crate::formats::Format;
use crate::{Error, Result};

/// Binary AIGER holds about this many times as many gates in a byte as text does.
const AIGER_DENSITY: u64 = 5;

/// The part of a check that needs the most memory: the bytes of address space that each byte of a
/// file takes, as measured and with a margin, and how the user can do without that part.
#[derive(Clone, Copy)]
pub(super) struct Workload(u64, &'static str);

pub(super) const READING: Workload = Workload(5, "");
pub(super) const PROVING: Workload = Workload(9, ", or drop --prove");
pub(super) const PREPROCESSING: Workload = Workload(24, ", or convert it to BLIF");

impl Workload {
    pub fn confirm(self, bytes: u64, format: Format) -> Result<()> {
        within(
            limit(|path| fs::read_to_string(path).ok()),
            bytes,
            format,
            self,
        )
    }
}

fn within(limit: Option<u64>, bytes: u64, format: Format, workload: Workload) -> Result<()> {
    let Workload(factor, remedy) = workload;
    let needed = match format {
        Format::Aiger => bytes.saturating_mul(factor * AIGER_DENSITY),
        _ => bytes.saturating_mul(factor),
    };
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
    assert!(within(limit, 600_000_000, Format::Verilog, READING).is_ok());
    let refusal = within(limit, 600_000_000, Format::Verilog, PROVING).unwrap_err();
    assert!(refusal.to_string().contains("limit here is 4000 MB"));
}
