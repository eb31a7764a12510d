//! Short names for the roots in something that is printed, and what each name stands for.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::One;
use rustc_hash::FxHashMap;

use crate::algebraic::{Generator, Kind, NUMBERS};
use crate::base::{Control, Result};
use crate::eval::Value;
use crate::ring::Symbol;
use crate::scalar::decimal::Digits;
use crate::scalar::spelling::{Plain, Text};
use crate::scalar::tree::{Base, Sum, Term};
use crate::scalar::{Coefficients, Dynamic, Scalar, View};

/// How a root, and whatever holds one, is also shown.
pub const DECIMALS: View = View::Decimal(Digits { count: Digits::USUAL, keeps_whole: true });
/// A longer polynomial that has several roots in the legend gets a name too.
const LONG_POLYNOMIAL: usize = 32;

/// What some scalars hold.
#[derive(Default)]
pub struct Survey {
    symbols: BTreeSet<Symbol>,
    count: usize,
    /// Whether some scalar is more than a root by itself, and needs more than square roots of rationals.
    is_opaque: bool,
}

impl Survey {
    pub fn add(&mut self, a: &Scalar) {
        let (top, bottom) = a.as_quotient();
        self.symbols.extend(top.degrees().into_keys().chain(bottom.degrees().into_keys()));
        self.count += 1;
        if let Scalar::Adjoined(number, _) = a {
            let is_root = Generator::bare(number).is_some_and(|generator| matches!(generator.kind, Kind::Root(..)));
            self.is_opaque =
                self.is_opaque || !is_root && Generator::within(&top).iter().any(|generator| !generator.is_surd());
        }
    }

    /// A value without algebraic numbers is not read.
    pub fn of(value: &Value, ctl: &Control) -> Result<Survey> {
        let (mut survey, mut is_algebraic) = (Survey::default(), false);
        value.each_part(&mut |part| {
            is_algebraic |= part.ring().is_some_and(|ring| ring.coefficients() == Coefficients::Algebraic)
        });
        if is_algebraic {
            value.each_scalar(&mut |a| ctl.poll().map(|()| survey.add(a)))?;
        }
        Ok(survey)
    }

    /// Whether a reader needs the decimals beside it, and could read them all.
    pub fn needs_decimals(&self) -> bool {
        self.is_opaque && self.count <= 500
    }

    pub fn holds(&self, name: &str) -> bool {
        self.symbols.iter().any(|x| x.name() == name)
    }

    /// The first of these letters that starts no name here.
    fn free_letter(&self, letters: &str) -> String {
        let is_free = |stem: &String| !self.symbols.iter().any(|x| x.name().starts_with(stem.as_str()));
        let stems = (0..).flat_map(|k| letters.chars().map(move |letter| format!("{letter}{}", "0_".repeat(k))));
        stems.into_iter().find(is_free).unwrap_or_default()
    }
}

pub struct Entry {
    pub name: Symbol,
    /// In the earlier names.
    pub definition: Sum,
    /// `None` for a polynomial.
    pub number: Option<Scalar>,
}

#[derive(Default)]
pub struct Legend {
    pub entries: Vec<Entry>,
    names: FxHashMap<Symbol, Symbol>,
    /// A name for the imaginary unit other than the notation's.
    pub imaginary: Option<Symbol>,
}

impl Legend {
    /// Every root of a polynomial gets a name, and so does a nested square root that would crowd a table.
    pub fn new(survey: &Survey, unknown: Symbol, imaginary: Option<Symbol>, most: usize) -> Legend {
        let held = Generator::closure(survey.symbols.iter().copied());
        let mut legend = Legend { imaginary, ..Legend::default() };
        let mut fresh = ["pfg", "rwz", "suv"].map(|letters| (survey.free_letter(letters), 0));
        let mut name = |kind: usize| {
            fresh[kind].1 += 1;
            Symbol::quoted(&format!("{}{}", fresh[kind].0, fresh[kind].1))
        };
        let alone = |base: Base| Sum::from(Term { top: vec![base.into()], ..Term::default() });
        let are_siblings = |a: &&Generator, b: &&Generator| matches!((&a.kind, &b.kind), (Kind::Root(f, _), Kind::Root(g, _)) if std::ptr::eq(*f, *g));
        for family in held.chunk_by(are_siblings) {
            let mut shared = None;
            for generator in family {
                let (kind, base) = match (&generator.kind, Base::numbered(generator.symbol, unknown, most)) {
                    (_, Some(Base::Numbered(definition, k))) => {
                        if shared.is_none()
                            && family.len() > 1
                            && Text::of(&definition, &Plain).text.len() > LONG_POLYNOMIAL
                        {
                            let name = *shared.insert(name(0));
                            legend.entries.push(Entry { name, definition: definition.clone(), number: None });
                        }
                        (1, Base::Numbered(shared.map_or(definition, |name| alone(Base::Indeterminate(name))), k))
                    }
                    (Kind::Sqrt { radicand, .. }, _) => {
                        let mut inner = Sum::of_number(radicand, &BigInt::one(), most);
                        let is_short = Text::of(&inner, &Plain).text.len() <= 14;
                        let is_plain = Generator::within(radicand).iter().all(|under| under.is_surd());
                        if is_plain && (is_short || survey.count == 1) {
                            continue;
                        }
                        inner.rewrite(&|base| legend.image(base));
                        (2, Base::Sqrt(inner))
                    }
                    (Kind::Surd(_) | Kind::Root(..), _) => continue,
                };
                let name = *legend.names.entry(generator.symbol).or_insert(name(kind));
                legend.entries.push(Entry {
                    name,
                    definition: alone(base),
                    number: Some(NUMBERS.scalar(generator.number())),
                });
            }
        }
        legend
    }

    /// For `Pen::image`.
    pub fn image(&self, base: &Base) -> Option<Base> {
        match base {
            Base::Root(generator) | Base::Nested(generator, _) => self.names.get(generator).copied(),
            Base::Imaginary => self.imaginary,
            _ => None,
        }
        .map(Base::Indeterminate)
    }
}
