//! A diagnosis as text.

use std::fmt;

use super::diagnosis::{Diagnosis, Explanation, Verdict, kinds_of};
use super::faults::{FaultKind, Finding};
use super::values::WrongValue;
use super::wording::percent;
use crate::format::Choice;
use crate::scene::wrap_text;

/// Of the explanations that fit equally well, this many get their full notes. The others are only named.
const MAX_NOTES: usize = 3;
/// The headline names at most this many wrong values.
const MAX_KEYS: usize = 3;
/// In characters, without the indentation.
const LINE_WIDTH: usize = 97;

/// Writes the names of the explanation's faults, with their details.
impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&joined(&self.faults, " + "))
    }
}

/// A text that repeats the one before it is left out.
fn joined<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let mut texts: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    texts.dedup();
    texts.join(separator)
}

impl Diagnosis {
    /// `correct`, `unknown`, or the name of the likeliest fault. Of several, it is the first in the pipeline.
    pub fn verdict_name(&self) -> &'static str {
        match (self.explanations.first(), self.verdict) {
            (Some(best), _) => best.faults[0].kind.name(),
            (None, Verdict::Correct) => "correct",
            (None, _) => "unknown",
        }
    }

    /// The kinds of fault in the likeliest explanation.
    pub fn kinds(&self) -> Vec<FaultKind> {
        self.explanations.first().map(Explanation::kinds).unwrap_or_default()
    }

    /// The kinds of fault whose notes are worth reading, each once.
    pub fn kinds_to_describe(&self) -> Vec<FaultKind> {
        kinds_of(self.explanations.iter().take(MAX_NOTES).flat_map(|explanation| &explanation.faults))
    }

    /// The verdict in one line.
    pub fn headline(&self) -> String {
        match (self.verdict, self.stage) {
            (Verdict::Mistaken, _) => {
                let keys = joined(
                    self.values.iter().filter(|value| !value.is_alternative).take(MAX_KEYS).map(|value| &value.key),
                    ", ",
                );
                let name = Finding::WrongValue.name();
                let names = joined(&self.explanations, " or ");
                if keys.is_empty() { names } else { names.replacen(name, &format!("{name} ({keys})"), 1) }
            }
            (Verdict::Unknown, Some(stage)) => format!("unknown, in {}", stage.phrase()),
            _ => self.verdict_name().into(),
        }
    }

    /// How sure the verdict is, in a few words.
    pub fn measure(&self) -> String {
        match (self.explanations.first(), &self.difference) {
            (Some(best), _) if best.is_reproduced => format!("explains {}", percent(best.accounts_for)),
            (_, Some(difference)) => format!("{} differs", percent(difference.share)),
            (_, None) => String::new(),
        }
    }

    /// What was found, in sentences: first what is right, and then what is wrong.
    pub fn sentences(&self) -> Vec<String> {
        let mut lines = Vec::from_iter(self.right.clone());
        lines.extend(self.values.iter().map(WrongValue::to_string));
        match &self.explanations[..] {
            [] if self.verdict == Verdict::Unknown => {
                lines.push("No fault that has a name explains the picture.".into())
            }
            [] => lines.push("The picture matches the scene.".into()),
            [_] => {}
            [first, others @ ..] if others.iter().all(|other| other.faults == first.faults) => {}
            [_, ..] => lines.push("This scene cannot tell these apart. The likeliest comes first.".into()),
        }
        lines.extend(self.remarks.clone());
        if !self.hidden.is_empty() {
            let names = joined(self.hidden.iter().map(|mistake| mistake.name()), ", ");
            lines.push(format!("These mistakes would not show in it: {names}."));
        }
        lines
    }

    /// The headline, the wrong values, the cause and cure of the likeliest explanation's other faults, and the remarks.
    pub(super) fn summary(&self) -> String {
        let notes = self.kinds().into_iter().filter(|_| self.values.is_empty()).map(FaultKind::note);
        let notes = notes.flat_map(|note| [format!("Cause: {}", note.cause), format!("Cure: {}", note.cure)]);
        let values = self.values.iter().map(WrongValue::to_string);
        joined([self.headline()].into_iter().chain(values).chain(notes).chain(self.remarks.clone()), "\n")
    }
}

impl fmt::Display for Diagnosis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.headline())?;
        let measure = self.explanations.first().filter(|best| best.is_reproduced).map(|best| {
            let (accounts_for, matching) = (percent(best.accounts_for), percent(best.matching));
            format!("That explains {accounts_for} of the wrong pixels, and so {matching} of what is drawn.")
        });
        for line in self.sentences().iter().chain(&measure).flat_map(|line| wrap_text(line, LINE_WIDTH)) {
            write!(f, "\n  {line}")?;
        }
        for kind in self.kinds_to_describe() {
            let note = kind.note();
            write!(f, "\n\n{}: {}\n{note}", kind.name(), note.title)?;
        }
        Ok(())
    }
}
