//! What must not outlive the process when a signal ends it.
