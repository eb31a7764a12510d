//! Each variable and function as a saved file of its own. A snapshot suits only the build that made it, and these carry
//! the work to every later one.

use std::sync::Arc;

use serde_json::{Map, Value as Json, json};

use super::files;
use crate::base::Control;
use crate::eval::{Environment, Variable};
use crate::session::save;
use crate::value::Value;

/// Spelling a larger value would hold up the next entry for seconds.
const MOST_BYTES: usize = 16 << 20;
/// They share one file, under a key that is no name.
const ASSUMPTIONS: &str = "the assumptions";

/// What the page has been given.
#[derive(Default)]
pub struct Archive(Environment);

fn is_same(old: &Variable, new: &Variable) -> bool {
    match (&old.value, &new.value) {
        (Value::Matrix(a), Value::Matrix(b)) if Arc::ptr_eq(a, b) => old.conditions == new.conditions,
        _ => old == new,
    }
}

impl Archive {
    /// For each name that has changed: its file, `false` if that is too large, or `null` if the name is gone.
    pub fn changes(&mut self, now: &Environment, ctl: &Control) -> Json {
        let before = std::mem::take(&mut self.0);
        let file = |alone: Environment| {
            save::with_draft(&alone, |draft| files::written(&draft, MOST_BYTES, ctl)).map_or(json!(false), Json::from)
        };
        let gone = before.variables.keys().filter(|name| !now.variables.contains_key(*name)).cloned();
        let undefined = before.functions.keys().filter(|name| !now.functions.contains_key(*name));
        let mut changes =
            Map::from_iter(gone.chain(undefined.map(|name| format!("{name}()"))).map(|key| (key, Json::Null)));
        for (name, variable) in now.variables().filter(|(name, _)| *name != Environment::ANSWER) {
            if before.variables.get(name).is_none_or(|old| !is_same(old, variable)) {
                let variables = [(name.into(), variable.clone())].into();
                // A described set may call the functions.
                let calls = !variable.value.described_sets().is_empty();
                let functions = if calls { now.functions.clone() } else { Default::default() };
                changes.insert(name.into(), file(Environment { variables, functions, ..Environment::default() }));
            }
            self.0.variables.insert(name.into(), variable.clone());
        }
        for (name, function) in &now.functions {
            if before.functions.get(name).is_none_or(|old| !Arc::ptr_eq(old, function)) {
                let functions = [(name.clone(), function.clone())].into();
                changes.insert(format!("{name}()"), file(Environment { functions, ..Environment::default() }));
            }
        }
        if before.assumptions.0 != now.assumptions.0 {
            let alone = Environment { assumptions: now.assumptions.clone(), ..Environment::default() };
            changes.insert(ASSUMPTIONS.into(), if now.assumptions.0.is_empty() { Json::Null } else { file(alone) });
        }
        self.0.functions.clone_from(&now.functions);
        self.0.assumptions.clone_from(&now.assumptions);
        changes.into()
    }
}
