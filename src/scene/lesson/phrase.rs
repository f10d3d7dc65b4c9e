//! Text with live values in it: `n·l = {dot(n, l):2}`, `k_d` and `x^2`.

use std::fmt;

use super::arithmetic::rows;
use super::{Context, Expression};
use crate::scene::format::{Detail, Fault, Field, Node};

const LONGEST_TEMPLATE: usize = 2000;
/// A longer list is cut short, since nobody reads it in a label.
const LONGEST_LIST: usize = 16;

/// Where text stands on its line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Script {
    Normal,
    Below,
    Above,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    /// It is `live` if an expression gave it.
    Text { text: String, script: Script, live: bool },
    /// Rows of numbers.
    Matrix(Vec<Vec<String>>),
}

/// Text that is ready to show.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Phrase(pub Vec<Piece>);

impl Phrase {
    /// Reads `^` as raising the letters and digits after it, and `_` as lowering them if a lone
    /// letter is before it. So `k_d` has a subscript, and `GL_POSITION` has none.
    pub fn marked_up(text: &str) -> Self {
        let mut phrase = Self::default();
        let (mut script, mut word) = (Script::Normal, 0);
        let mut letters = text.chars().peekable();
        while let Some(letter) = letters.next() {
            let marks = letters.peek().is_some_and(|next| next.is_alphanumeric() || *next == '−');
            match letter {
                '^' if marks => script = Script::Above,
                '_' if marks && word == 1 => script = Script::Below,
                _ => {
                    let leads_exponent = letter == '−' && word == 0;
                    if !letter.is_alphanumeric() && !leads_exponent {
                        script = Script::Normal;
                    }
                    phrase.push(letter.encode_utf8(&mut [0; 4]), script, false);
                }
            }
            word = if letter.is_alphanumeric() || letter == '_' { word + 1 } else { 0 };
        }
        phrase
    }

    fn push(&mut self, more: &str, script: Script, live: bool) {
        match self.0.last_mut() {
            Some(Piece::Text { text, script: was, live: was_live }) if (*was, *was_live) == (script, live) => {
                text.push_str(more)
            }
            _ => self.0.push(Piece::Text { text: more.to_owned(), script, live }),
        }
    }
}

/// On one line, with `_` and `^` for what is lowered and raised.
impl fmt::Display for Phrase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|piece| match piece {
            Piece::Text { text, script: Script::Normal, .. } => f.write_str(&text.replace('\n', " ")),
            Piece::Text { text, script: Script::Below, .. } => write!(f, "_{text}"),
            Piece::Text { text, script: Script::Above, .. } => write!(f, "^{text}"),
            Piece::Matrix(rows) => {
                write!(f, "[{}]", rows.iter().map(|row| row.join(" ")).collect::<Vec<_>>().join("; "))
            }
        })
    }
}

/// Text with `{expression}` or `{expression:decimals}` in it. `{{` and `}}` are plain braces.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Template {
    source: String,
    /// Each hole, with the text before it.
    holes: Vec<(String, Expression, Option<usize>)>,
    end: String,
}

impl Template {
    /// Text that has no holes, whatever braces it holds.
    pub fn literal(text: &str) -> Self {
        Self { source: text.replace('{', "{{").replace('}', "}}"), holes: Vec::new(), end: text.to_owned() }
    }

    pub fn expressions(&self) -> impl Iterator<Item = &Expression> {
        self.holes.iter().map(|(_, expression, _)| expression)
    }

    pub fn fill(&self, context: &Context) -> Result<Phrase, Fault> {
        let mut phrase = Phrase::default();
        for (before, expression, decimals) in &self.holes {
            let raised = before.strip_suffix('^');
            phrase.0.extend(Phrase::marked_up(raised.unwrap_or(before)).0);
            let value = context.evaluate(expression)?;
            match (rows(&value).filter(|rows| rows.len().max(rows[0].len()) <= LONGEST_LIST), &value) {
                (Some(rows), _) => {
                    let show_row = |row: &Vec<f64>| row.iter().map(|&x| show_number(x, *decimals)).collect();
                    phrase.0.push(Piece::Matrix(rows.iter().map(show_row).collect()));
                }
                (None, Node::Text(text)) if raised.is_none() => phrase.0.extend(Phrase::marked_up(&show_text(text)).0),
                _ => phrase.push(&show(&value, *decimals), raised.map_or(Script::Normal, |_| Script::Above), true),
            }
        }
        phrase.0.extend(Phrase::marked_up(&self.end).0);
        Ok(phrase)
    }
}

impl Field for Template {
    fn read(node: &Node) -> Result<Self, Fault> {
        let source = String::read(node)?;
        if source.len() > LONGEST_TEMPLATE {
            return Err(Fault::new("", format!("too long: the limit is {LONGEST_TEMPLATE} bytes")));
        }
        let (mut holes, mut text, mut rest) = (Vec::new(), String::new(), source.as_str());
        while let Some((before, after)) = rest.split_once('{') {
            text.push_str(&before.replace("}}", "}"));
            if let Some(after) = after.strip_prefix('{') {
                text.push('{');
                rest = after;
                continue;
            }
            let unclosed = || Fault::new("", "a `{` has no `}`; write `{{` for a plain brace");
            let (hole, after) = after.split_once('}').ok_or_else(unclosed)?;
            let with_decimals =
                hole.rsplit_once(':').and_then(|(hole, decimals)| Some((hole, decimals.trim().parse().ok()?)));
            let (hole, decimals) =
                with_decimals.map_or((hole, None), |(hole, decimals)| (hole, Some(usize::min(decimals, 12))));
            holes.push((std::mem::take(&mut text), Expression::parse(hole)?, decimals));
            rest = after;
        }
        let end = text + &rest.replace("}}", "}");
        Ok(Self { source, holes, end })
    }

    fn write(&self, detail: Detail) -> Option<Node> {
        self.source.write(detail)
    }
}

/// A value as a label shows it.
pub fn plain(value: &Node) -> String {
    show(value, None)
}

fn show(value: &Node, decimals: Option<usize>) -> String {
    match value {
        Node::Bool(on) => if *on { "on" } else { "off" }.to_owned(),
        Node::Number(number) => show_number(*number, decimals),
        Node::Text(text) => show_text(text),
        Node::List(items) => {
            let shown: Vec<_> = items.iter().take(LONGEST_LIST).map(|item| show(item, decimals)).collect();
            show_text(&format!("({}{})", shown.join(", "), if items.len() > LONGEST_LIST { ", …" } else { "" }))
        }
        Node::Table(_) => value.describe(),
    }
}

fn show_text(text: &str) -> String {
    if text.is_empty() { "none".to_owned() } else { text.chars().take(LONGEST_TEMPLATE).collect() }
}

/// With so many decimals, or else with up to three. The minus is a real one, and zero has none.
fn show_number(number: f64, decimals: Option<usize>) -> String {
    let digits = match (number.abs(), decimals) {
        (size, _) if size.is_nan() => return "undefined".to_owned(),
        (f64::INFINITY, _) => "∞".to_owned(),
        (size @ 1e9.., _) => format!("{size:.2e}"),
        (size, Some(decimals)) => format!("{size:.decimals$}"),
        (size, None) => format!("{size:.3}").trim_end_matches('0').trim_end_matches('.').to_owned(),
    };
    if number < 0.0 && digits.contains(|c| !"0.".contains(c)) { format!("−{digits}") } else { digits }
}
