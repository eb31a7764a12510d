//! Short names for the roots in something that is printed, and what each name stands for.

use std::borrow::Cow;
use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::One;
use rustc_hash::FxHashMap;

use crate::algebraic::{Generator, Kind, NUMBERS};
use crate::base::{Control, Result};
use crate::closed::Atom;
use crate::explain::{Formula, Phrase, Step, Unary};
use crate::ring::{Field, Fraction, Poly, Symbol};
use crate::scalar::Text;
use crate::scalar::decimal::Digits;
use crate::scalar::spelling::Plain;
use crate::scalar::tree::{Base, Sum, Summand};
use crate::scalar::{Coefficients, Dynamic, Printer, Scalar, View};
use crate::value::Value;

/// How a root, and whatever holds one, is also shown.
pub const DECIMALS: View = View::Decimal(Digits { count: Digits::USUAL, keeps_whole: true });
/// A longer polynomial that has several roots in the legend gets a name too.
const LONG_POLYNOMIAL: usize = 32;

/// What some scalars hold.
#[derive(Default)]
pub struct SymbolSurvey {
    symbols: BTreeSet<Symbol>,
    count: usize,
    /// Whether some scalar is more than a root by itself, and needs more than square roots of rationals.
    is_opaque: bool,
    /// Cosines and sines of whole degrees are written so, and need no names.
    is_bookish: bool,
}

impl SymbolSurvey {
    pub fn add(&mut self, a: &Scalar) {
        self.count += 1;
        if self.is_bookish && Sum::in_degrees(a).is_some() {
            self.is_opaque = true;
            return self.symbols.extend(a.symbols());
        }
        let (top, bottom) = a.as_quotient();
        self.symbols.extend(top.degrees().into_keys().chain(bottom.degrees().into_keys()));
        if let Scalar::Closed(form) = a {
            let held = Atom::all_symbols(form);
            let has_root =
                held.iter().filter_map(|&x| Generator::of(x)).any(|generator| matches!(generator.kind, Kind::Root(..)));
            self.is_opaque |= has_root;
            self.symbols.extend(held);
        }
        if let Scalar::Algebraic(number, _) = a {
            let is_root = Generator::bare(number).is_some_and(|generator| matches!(generator.kind, Kind::Root(..)));
            self.is_opaque = self.is_opaque
                || !is_root && Generator::closure(number.symbols()).iter().any(|generator| !generator.is_surd());
        }
    }

    /// A value without algebraic numbers is not read.
    pub fn of(value: &Value, Printer { notation, ctl, .. }: Printer) -> Result<SymbolSurvey> {
        let mut survey = SymbolSurvey { is_bookish: notation.is_bookish(), ..SymbolSurvey::default() };
        let mut is_algebraic = false;
        value.each_ring(&mut |ring| {
            is_algebraic |= matches!(ring.coefficients(), Coefficients::Algebraic | Coefficients::Closed)
        });
        if is_algebraic {
            value.each_scalar(&mut |a| ctl.poll().map(|()| survey.add(a)))?;
        }
        Ok(survey)
    }

    pub fn of_steps(steps: &[Step], is_bookish: bool, ctl: &Control) -> Result<SymbolSurvey> {
        let mut survey = SymbolSurvey { is_bookish, ..SymbolSurvey::default() };
        steps.iter().try_for_each(|step| step.each_scalar(ctl, |a| survey.add(a)))?;
        Ok(survey)
    }

    /// Whether a reader needs the decimals beside it, and could read them all.
    pub fn needs_decimals(&self) -> bool {
        self.is_opaque && self.count <= 500
    }

    pub fn holds(&self, name: &str) -> bool {
        self.symbols.iter().any(|x| x.name() == name)
    }

    /// Whether an i among these scalars would be read as the imaginary unit.
    pub fn leaves_i_free(&self) -> bool {
        !self.holds("i") && !self.holds("j")
    }

    /// The first of these letters that starts no name here.
    fn free_letter(surveys: [&SymbolSurvey; 2], letters: &str) -> String {
        let is_free = |stem: &String| {
            !surveys.iter().flat_map(|survey| &survey.symbols).any(|x| x.name().starts_with(stem.as_str()))
        };
        let stems = (0..).flat_map(|k| letters.chars().map(move |letter| format!("{letter}{}", "0_".repeat(k))));
        stems.into_iter().find(is_free).unwrap_or_default()
    }
}

fn radicand(generator: &Generator) -> Option<&Poly> {
    if let Kind::Sqrt { radicand, .. } = &generator.kind { Some(radicand) } else { None }
}

pub struct LegendEntry {
    pub name: Symbol,
    /// In the earlier names.
    pub definition: Sum,
    /// `None` for a polynomial.
    pub number: Option<Scalar>,
}

#[derive(Default)]
pub struct Legend {
    pub entries: Vec<LegendEntry>,
    names: FxHashMap<Symbol, Symbol>,
    /// A name for the imaginary unit other than the notation's.
    pub imaginary: Option<Symbol>,
}

impl Legend {
    /// Every root of a polynomial gets a name, and so does a nested square root that would crowd a table.
    /// Those of the `earlier` working keep the names that they had there.
    pub fn new(
        [earlier, survey]: [&SymbolSurvey; 2],
        unknown: Symbol,
        imaginary: Option<Symbol>,
        most: usize,
    ) -> Legend {
        let [mut held, own] = [earlier, survey].map(|survey| Generator::closure(survey.symbols.iter().copied()));
        held.extend(Vec::from_iter(own.iter().filter(|generator| !held.contains(generator))));
        let mut legend = Legend { imaginary, ..Legend::default() };
        let mut fresh = ["pfg", "rwz", "suv"].map(|letters| (SymbolSurvey::free_letter([earlier, survey], letters), 0));
        let mut name = |kind: usize| {
            fresh[kind].1 += 1;
            Symbol::quoted(&format!("{}{}", fresh[kind].0, fresh[kind].1))
        };
        let alone = |base: Base| Sum::from(Summand { top: vec![base.into()], ..Summand::default() });
        for family in held.chunk_by(|a, b| a.is_sibling_of(b)) {
            let (mut shared, needed) = (None, family.iter().filter(|generator| own.contains(generator)).count());
            for generator in family {
                let (kind, base) = match (&generator.kind, Base::numbered(generator.symbol, unknown, most)) {
                    (_, Some(Base::Numbered(definition, k))) => {
                        if shared.is_none() && needed > 1 && Text::of(&definition, &Plain).text.len() > LONG_POLYNOMIAL
                        {
                            let name = *shared.insert(name(0));
                            legend.entries.push(LegendEntry { name, definition: definition.clone(), number: None });
                        }
                        (1, Base::Numbered(shared.map_or(definition, |name| alone(Base::Indeterminate(name))), k))
                    }
                    (Kind::Sqrt { radicand, .. }, _) => {
                        let mut inner = Sum::of_number(radicand, &BigInt::one(), most);
                        let is_short = Text::of(&inner, &Plain).text.len() <= 14;
                        let is_plain = Generator::within(radicand).iter().all(|under| under.is_surd());
                        if is_plain && (is_short || earlier.count + survey.count == 1) {
                            continue;
                        }
                        inner.rewrite(&|base| legend.image(base));
                        (2, Base::Sqrt(inner))
                    }
                    (Kind::Surd(_) | Kind::Root(..), _) => continue,
                };
                // √n and 1/√n share a name.
                let mut twin =
                    held.iter().filter(|other| radicand(other).is_some_and(|n| radicand(generator) == Some(n)));
                let name =
                    twin.find_map(|other| legend.names.get(&other.symbol).copied()).unwrap_or_else(|| name(kind));
                legend.names.insert(generator.symbol, name);
                let number = NUMBERS.scalar(generator.upright().number());
                let entry = LegendEntry { name, definition: alone(base), number: Some(number) };
                let is_new = own.contains(generator) && legend.entries.iter().all(|other| other.name != name);
                legend.entries.extend(is_new.then_some(entry));
            }
        }
        legend
    }

    /// For `Printer::image`.
    pub fn image(&self, base: &Base) -> Option<Base> {
        match base {
            Base::Root(generator) | Base::Nested(generator, _) => self.names.get(generator).copied(),
            Base::Imaginary => self.imaginary,
            _ => None,
        }
        .map(Base::Indeterminate)
    }
}

/// The working with its roots as short names, which are explained where the first appears.
pub fn named<'a>(steps: &'a [Step], is_bookish: bool, ctl: &Control) -> Result<Cow<'a, [Step]>> {
    let legend =
        Legend::new([&SymbolSurvey::default(), &SymbolSurvey::of_steps(steps, is_bookish, ctl)?], Symbol::t(), None, 1);
    if legend.entries.is_empty() {
        return Ok(steps.into());
    }
    let name = |generator: &Generator| {
        let name = legend.names.get(&generator.symbol).map(|&name| Fraction::from(Poly::indeterminate(name)));
        name.map(|name| if generator.is_reciprocal() { NUMBERS.inverse(&name, ctl) } else { Ok(name) }).transpose()
    };
    let mut short = |a: &Scalar| match a {
        _ if is_bookish && Sum::in_degrees(a).is_some() => Ok(a.clone()),
        Scalar::Algebraic(number, ring) => Ok(ring.scalar(Generator::replace(number, &name, ctl)?)),
        _ => Ok(a.clone()),
    };
    let mut explained = vec![Step::Text(vec![Phrase::Words("Some numbers have no short form, and get names:".into())])];
    for (entry, number) in legend.entries.iter().filter_map(|entry| Some((entry, entry.number.as_ref()?))) {
        let meaning = match Generator::within(&number.as_quotient().0).last().map(|generator| &generator.kind) {
            Some(Kind::Sqrt { radicand, .. }) => {
                Formula::Unary(Unary::Root, Box::new(short(&NUMBERS.scalar(radicand.clone().into()))?.into()))
            }
            _ => number.clone().into(),
        };
        let decimal = Printer { view: &DECIMALS, ..Printer::exact(&Plain, ctl) }
            .text(number)?
            .text
            .replace("*im", "i")
            .replace('-', "−");
        let (name, about) =
            (Phrase::Math(Scalar::indeterminate(entry.name).into()), Phrase::Words(format!(", about {decimal}")));
        explained.push(Step::Text(vec![name, Phrase::Words(" = ".into()), Phrase::Math(meaning), about]));
    }
    let mut all = Vec::new();
    for step in steps {
        let holds_one = |survey: SymbolSurvey| survey.symbols.iter().any(|x| legend.names.contains_key(x));
        if holds_one(SymbolSurvey::of_steps(std::slice::from_ref(step), is_bookish, ctl)?) {
            // They go before the paragraph that this step belongs to.
            let is_sentence = |step: &Step| matches!(step, Step::Text(_));
            let start = all.iter().rposition(is_sentence).filter(|_| !is_sentence(step)).unwrap_or(all.len());
            all.splice(start..start, explained.drain(..));
        }
        all.push(step.mapped(&mut short, ctl)?);
    }
    Ok(all.into())
}
