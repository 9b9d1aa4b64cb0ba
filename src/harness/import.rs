//! Reads a netlist file into a design.
