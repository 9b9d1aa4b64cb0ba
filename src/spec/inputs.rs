//! The input ports of an expression, and the variables in them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::bus::{Bus, MAX_WIDTH, NumberType, Sign, Variable, check_width};
use super::expression::Listing;
use super::operation::Signs;
use crate::{Error, Result};

/// One variable for each name. Ports that choose signs follow those of the names.
pub(super) fn of_names(
    listing: &Listing,
    width: usize,
    signs: Signs,
    types: &[(&str, NumberType)],
) -> Result<(Vec<Bus>, Vec<Variable>)> {
    let names: FxHashSet<_> = listing.inputs.iter().map(String::as_str).collect();
    let own_types = checked_types(types, &names)?;
    if let Some(name) = signs.only_signed().filter(|name| !names.contains(name)) {
        return Err(Error::input(format!(
            "--signed={name} names an input that the expression lacks; use --in NAME=s{width}"
        )));
    }
    let (mut inputs, mut choosers, mut variables) = (Vec::new(), Vec::new(), Vec::new());
    for (port, name) in listing.inputs.iter().enumerate() {
        let own = own_types.get(name.as_str());
        let sign = match own {
            Some(NumberType::Signed(_)) => Sign::Signed,
            None if signs == Signs::Runtime => {
                choosers.push(Bus::sign_of(name));
                Sign::ChosenBy(vec![names.len() + choosers.len() - 1])
            }
            None if signs.makes_signed(name) => Sign::Signed,
            _ => Sign::Unsigned,
        };
        let width = own.map_or(width, |own| own.width());
        inputs.push(Bus {
            name: name.clone(),
            width,
            signed: sign == Sign::Signed,
        });
        let bits = 0..width;
        variables.push(Variable { port, bits, sign });
    }
    let results: FxHashSet<_> = listing.results.iter().map(|(name, _)| &**name).collect();
    let is_taken = |bus: &&Bus| names.contains(&*bus.name) || results.contains(&*bus.name);
    if let Some(Bus { name, .. }) = choosers.iter().find(is_taken) {
        return Err(Error::input(format!(
            "--signed=runtime adds the input {name}, and the expression has that name too; rename it"
        )));
    }
    inputs.extend(choosers);
    Ok((inputs, variables))
}

fn checked_types<'t>(
    types: &[(&'t str, NumberType)],
    names: &FxHashSet<&str>,
) -> Result<FxHashMap<&'t str, NumberType>> {
    let mut own_types = FxHashMap::default();
    for &(name, number_type) in types {
        if !names.contains(name) {
            return Err(Error::input(format!(
                "--in gives a type to {name:?}, which is no input of the expression; check its spelling"
            )));
        }
        check_width(
            &format!("the input {name}"),
            number_type.width(),
            2 * MAX_WIDTH,
        )?;
        if own_types.insert(name, number_type).is_some() {
            return Err(Error::input(format!(
                "--in names {name} twice; give it one type"
            )));
        }
    }
    Ok(own_types)
}
