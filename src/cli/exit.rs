//! The exit codes.

/// How a command ended, as its exit code.
#[derive(Clone, Copy)]
pub(crate) enum Exit {
    Done = 0,
    WrongNetlist = 1,
    BadInput = 2,
    ToolFailed = 3,
}
