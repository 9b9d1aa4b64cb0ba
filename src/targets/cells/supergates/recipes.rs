//! Ways to make adders and XORs of several gates.

use crate::targets::cuts::{VARIABLES, compose};

const A: u64 = VARIABLES[0];
const B: u64 = VARIABLES[1];
const C: u64 = VARIABLES[2];
const D: u64 = VARIABLES[3];
const NOT: u64 = !A;
const AND: u64 = A & B;
const AND_NOT: u64 = A & !B;
const NAND: u64 = !(A & B);
const NOR: u64 = !(A | B);
const XOR: u64 = A ^ B;
const XNOR: u64 = !XOR;
const OAI21: u64 = !((A | B) & C);
const OA21: u64 = !OAI21;
const AOI22: u64 = !(A & B | C & D);
const OAI22: u64 = !((A | B) & (C | D));

/// The number of inputs, the gates with their wires, and the output wires.
pub type Recipe = (usize, &'static [(u64, &'static [usize])], &'static [usize]);

/// Each recipe also stands for its dual, with AND and OR exchanged. Most rest on one fact: an
/// XNOR is `OAI21(x, y, NAND(x, y))`, which leaves the NAND free for a carry.
#[rustfmt::skip]
pub const RECIPES: &[Recipe] = &[
    // AND-OR from any two-input gate. On both polarities of two signals it is an XOR.
    (4, &[(NAND, &[0, 1]), (NAND, &[2, 3]), (NAND, &[4, 5])], &[6]),
    (4, &[(AND, &[0, 1]), (AND, &[2, 3]), (NOT, &[4]), (NOT, &[5]), (AND, &[6, 7])], &[8]),
    (4, &[(AND_NOT, &[0, 1]), (AND_NOT, &[2, 3]), (NOT, &[4]), (AND_NOT, &[6, 5])], &[7]),
    // XORs, and the half adders that they hold.
    (2, &[(NAND, &[0, 1]), (OAI21, &[0, 1, 2])], &[3]),
    (2, &[(NAND, &[0, 1]), (OAI21, &[0, 1, 2])], &[3, 2]),
    (2, &[(NAND, &[0, 1]), (OA21, &[0, 1, 2])], &[3, 2]),
    (2, &[(AND, &[0, 1]), (NOR, &[0, 1]), (NOR, &[2, 3])], &[4, 2]),
    (2, &[(NAND, &[0, 1]), (NAND, &[0, 2]), (NAND, &[1, 2]), (NAND, &[3, 4])], &[5]),
    (2, &[(NAND, &[0, 1]), (NAND, &[0, 2]), (NAND, &[1, 2]), (NAND, &[3, 4])], &[5, 2]),
    // Full adders whose carry shares the NAND of the first XOR.
    (3, &[(NAND, &[0, 1]), (OAI21, &[0, 1, 3]), (XOR, &[4, 2]), (OAI21, &[4, 2, 3])], &[5, 6]),
    (3, &[(NAND, &[0, 1]), (OAI21, &[0, 1, 3]), (XNOR, &[4, 2]), (OAI21, &[4, 2, 3])], &[5, 6]),
    (3, &[(NAND, &[0, 1]), (OAI21, &[0, 1, 3]), (NAND, &[4, 2]), (OAI21, &[4, 2, 5]), (OAI21, &[4, 2, 3])], &[6, 7]),
    // Full adders whose carry shares the NAND of the second.
    (3, &[(XOR, &[0, 1]), (NAND, &[3, 2]), (OAI21, &[3, 2, 4]), (OAI21, &[3, 1, 4])], &[5, 6]),
    (3, &[(XNOR, &[0, 1]), (NAND, &[3, 2]), (OAI21, &[3, 2, 4]), (OAI21, &[3, 1, 4])], &[5, 6]),
    (3, &[(NAND, &[0, 1]), (OAI21, &[0, 1, 3]), (NAND, &[4, 2]), (OAI21, &[4, 2, 5]), (OAI21, &[4, 1, 5])], &[6, 7]),
    (3, &[(XOR, &[0, 1]), (NAND, &[3, 2]), (OAI21, &[3, 2, 4]), (NAND, &[0, 1]), (NAND, &[4, 6])], &[5, 7]),
    // Full adders that share nothing, and the one of nine NANDs.
    (3, &[(XOR, &[0, 1]), (XOR, &[3, 2]), (AOI22, &[0, 1, 3, 2])], &[4, 5]),
    (3, &[(XNOR, &[0, 1]), (XNOR, &[3, 2]), (OAI22, &[0, 1, 3, 2])], &[4, 5]),
    (3, &[(XNOR, &[0, 1]), (XOR, &[3, 2]), (OAI22, &[0, 1, 3, 2])], &[4, 5]),
    (3, &[(NAND, &[0, 1]), (NAND, &[0, 3]), (NAND, &[1, 3]), (NAND, &[4, 5]), (NAND, &[6, 2]),
          (NAND, &[6, 7]), (NAND, &[2, 7]), (NAND, &[8, 9]), (NAND, &[3, 7])], &[10, 11]),
];

/// The function with AND and OR exchanged.
pub fn dual(table: u64) -> u64 {
    !compose(table, &[!A, !B, !C, !D])
}
