//! Confirms that imports follow the layers which the crate's documentation lists, and that no
//! files import each other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// Each may import those before it. Modules that are not listed serve every layer.
const LAYERS: [&str; 13] = [
    "netlist",
    "spec",
    "arithmetic",
    "targets",
    "plan",
    "formats",
    "proof",
    "tools",
    "check",
    "measure",
    "compare",
    "replace",
    "cli",
];

/// The names from the crate's root to a module or an item.
type Route = Vec<String>;

/// For each module, the modules that define what it imports.
type Imports = BTreeMap<Route, BTreeSet<Route>>;

/// What each module's code says, without its comments and tests.
#[derive(Default)]
struct Modules(BTreeMap<Route, String>);

impl Modules {
    fn read(&mut self, path: &Path, mut module: Route) {
        match path.file_stem().and_then(|stem| stem.to_str()).unwrap() {
            "tests" | "layers" | "main" => return,
            "src" | "lib" | "mod" => {}
            name => module.push(name.to_owned()),
        }
        if path.is_dir() {
            for entry in path.read_dir().unwrap() {
                self.read(&entry.unwrap().path(), module.clone());
            }
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = std::fs::read_to_string(path).unwrap();
            let lines = text.split("mod tests {").take(1).flat_map(str::lines);
            let code: Vec<_> = lines
                .filter(|line| !line.trim().starts_with("//"))
                .collect();
            self.0.insert(module, code.join("\n"));
        }
    }

    fn imports(&self) -> Imports {
        let of_module = |module: &Route| {
            let used = self
                .statements(module)
                .filter(|statement| !is_export(statement));
            let routes = used.flat_map(|statement| self.routes(module, statement));
            let homes = routes.map(|route| self.home(&route));
            (
                module.clone(),
                homes.filter(|home| home != module).collect(),
            )
        };
        self.0.keys().map(of_module).collect()
    }

    fn statements(&self, module: &Route) -> impl Iterator<Item = &str> {
        self.0[module].split(';')
    }

    /// The module that defines an item, behind any exports.
    fn home(&self, route: &[String]) -> Route {
        let length = (0..=route.len()).rfind(|&length| self.0.contains_key(&route[..length]));
        let (module, item) = route.split_at(length.unwrap());
        let module = module.to_vec();
        let exports = self
            .statements(&module)
            .filter(|statement| is_export(statement));
        let mut exports = exports.flat_map(|statement| self.routes(&module, statement));
        match exports.find(|export| !item.is_empty() && export.last() == item.first()) {
            Some(export) if export[..export.len() - 1] != module => self.home(&export),
            _ => module.clone(),
        }
    }

    /// Everything of this crate that a statement in `module` names by a path.
    fn routes(&self, module: &Route, statement: &str) -> Vec<Route> {
        let absolute = |path: Vec<&str>| {
            let mut route = module.clone();
            let is_child = self
                .0
                .contains_key(&[&route[..], &[path[0].to_owned()]].concat());
            if !is_child && !["crate", "super"].contains(&path[0]) {
                return None;
            }
            for name in path {
                match name {
                    "crate" => route.clear(),
                    "super" => _ = route.pop(),
                    "self" => {}
                    _ => route.push(name.to_owned()),
                }
            }
            Some(route)
        };
        paths(statement).into_iter().filter_map(absolute).collect()
    }
}

fn is_export(statement: &str) -> bool {
    let last_line = statement.lines().rfind(|line| line.contains("use "));
    last_line.is_some_and(|line| line.starts_with("pub"))
}

/// The paths of two or more names in some code, with `a::{b, c}` as `a::b` and `a::c`.
fn paths(code: &str) -> Vec<Vec<&str>> {
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    let (mut paths, mut prefixes, mut path) = (Vec::new(), Vec::<Vec<&str>>::new(), Vec::new());
    let mut rest = code;
    while let Some(first) = rest.chars().next() {
        let name;
        (name, rest) = rest.split_at(rest.find(|c| !is_name(c)).unwrap_or(rest.len()));
        if name.is_empty() {
            prefixes.truncate(prefixes.len().saturating_sub(usize::from(first == '}')));
            (path, rest) = (
                prefixes.last().cloned().unwrap_or_default(),
                &rest[first.len_utf8()..],
            );
            continue;
        }
        path.push(name);
        if let Some(list) = rest.strip_prefix("::{") {
            prefixes.push(path.clone());
            rest = list;
        } else if let Some(more) = rest.strip_prefix("::") {
            rest = more;
        } else if path.len() > 1 {
            paths.push(path.clone());
        }
    }
    paths
}

fn imports_of_the_crate() -> Imports {
    let mut modules = Modules::default();
    modules.read(Path::new("src"), Route::new());
    modules.imports()
}

fn upward_imports(imports: &Imports) -> Vec<String> {
    let rank = |module: &Route| {
        LAYERS
            .iter()
            .position(|&layer| module.first().is_some_and(|first| first == layer))
    };
    let mut faults = Vec::new();
    for (module, homes) in imports {
        // The checker shares nothing with the generator.
        let is_proof = rank(module).is_some_and(|rank| LAYERS[rank] == "proof");
        let last_allowed = if is_proof { Some(1) } else { rank(module) };
        let upward = homes
            .iter()
            .filter(|home| rank(home) > last_allowed && rank(home) != rank(module));
        faults.extend(
            upward.map(|home| format!("{} imports {}", module.join("::"), home.join("::"))),
        );
    }
    faults
}

/// Each import that leads back to its own module.
fn circles(imports: &Imports) -> Vec<String> {
    let reaches = |from: &Route, to: &Route| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![from]);
        while let Some(module) = pending.pop() {
            pending.extend(imports[module].iter().filter(|&home| seen.insert(home)));
        }
        seen.contains(to)
    };
    let all = imports
        .iter()
        .flat_map(|(module, homes)| homes.iter().map(move |home| (module, home)));
    all.filter(|(module, home)| reaches(home, module))
        .map(|(module, home)| format!("{} imports {}", module.join("::"), home.join("::")))
        .collect()
}

#[test]
fn imports_point_only_to_earlier_layers() {
    let faults = upward_imports(&imports_of_the_crate());
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let faults = circles(&imports_of_the_crate());
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_fault_is_seen_behind_an_export() {
    let files = [
        ("", "pub use plan::Plan;"),
        ("spec", "mod x; mod y;\npub(crate) use x::X;"),
        ("spec x", "use super::y::{self, Y}; pub struct X;"),
        ("spec y", "use super::X; fn f() { crate::Plan::new() }"),
        ("plan", "use crate::spec::X; pub struct Plan;"),
    ];
    let module = |(route, code): (&str, &str)| {
        (
            route.split_whitespace().map(str::to_owned).collect(),
            code.to_owned(),
        )
    };
    let imports = Modules(files.into_iter().map(module).collect()).imports();
    assert_eq!(upward_imports(&imports), ["spec::y imports plan"]);
    assert!(circles(&imports).contains(&"spec::y imports spec::x".to_owned()));
}
