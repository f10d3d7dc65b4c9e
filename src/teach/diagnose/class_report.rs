//! A whole class's diagnoses, as one HTML page that needs no other file, and as a CSV file for a grade book.

use std::fmt::Write;
use std::path::PathBuf;

use super::diagnosis::{Diagnosis, Verdict};
use super::faults::FaultKind;
use super::grade_book;
use crate::error::{Error, Result};
use crate::files;
use crate::picture::Picture;
use crate::snapshot::Escaped;
use crate::teach::pictures::resized;

/// The page shows no picture wider or higher than this, which keeps a large class's page small.
const PICTURE_SIDE: u32 = 400;

/// A row of the page's table: the students who have one thing in common.
#[derive(Clone, Copy, PartialEq)]
enum ClassGroup {
    Correct,
    Fault(FaultKind),
    Unknown,
    Unreadable,
}

pub struct ClassReport {
    scene_name: String,
    folder: PathBuf,
    /// Each student's name, in the order of the page.
    names: Vec<String>,
    /// The indices of each group's students.
    groups: Vec<(ClassGroup, Vec<usize>)>,
    articles: String,
    csv: String,
}

impl ClassReport {
    /// A report that is to be written into `folder`.
    pub fn new(scene_name: String, folder: PathBuf) -> Result<Self> {
        if folder.is_file() {
            return Err(Error::input("this is a file, and a report needs a folder").in_file(&folder));
        }
        let csv = grade_book::header();
        Ok(Self { scene_name, folder, names: Vec::new(), groups: Vec::new(), articles: String::new(), csv })
    }

    /// `result` is an error for a file that could not be read.
    pub fn add(&mut self, name: &str, result: Result<&Diagnosis, &Error>) -> Result<()> {
        let index = self.names.len();
        self.names.push(name.to_owned());
        let (groups, class, headline, body) = match result {
            Err(error) => (vec![ClassGroup::Unreadable], "unreadable", error.cause().to_owned(), String::new()),
            Ok(diagnosis) => {
                let (groups, class) = match diagnosis.verdict {
                    Verdict::Correct => (vec![ClassGroup::Correct], "correct"),
                    Verdict::Mistaken => (diagnosis.kinds().into_iter().map(ClassGroup::Fault).collect(), "mistaken"),
                    Verdict::Unknown => (vec![ClassGroup::Unknown], "unknown"),
                };
                (groups, class, diagnosis.headline(), article_body(diagnosis)?)
            }
        };
        for group in groups {
            match self.groups.iter_mut().find(|(known, _)| *known == group) {
                Some((_, students)) => students.push(index),
                None => self.groups.push((group, vec![index])),
            }
        }
        let _ = writeln!(
            self.articles,
            "<article id=\"s{index}\" class=\"{class}\"><header><h3>{}</h3><p class=\"verdict\">{}</p></header>{body}</article>",
            Escaped(name),
            Escaped(headline)
        );
        self.csv += &grade_book::row(name, result);
        Ok(())
    }

    /// Returns the paths of the page and of the CSV file.
    pub fn write(mut self) -> Result<[PathBuf; 2]> {
        self.groups.sort_by_key(|(group, students)| (*group != ClassGroup::Correct, std::cmp::Reverse(students.len())));
        let rows: String = self.groups.iter().map(|(group, students)| self.table_row(*group, students)).collect();
        let (scene, count, style) = (Escaped(&self.scene_name), self.names.len(), include_str!("class_report.css"));
        let page = format!(
            "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\
             <title>{scene}: the class's pictures</title><style>{style}</style></head><body><main>\n\
             <h1>{scene}</h1><p class=\"lead\">{count} handed in. A picture with two faults counts in two rows.</p>\n\
             <table><thead><tr><th>What was found</th><th>How many</th><th>Who</th></tr></thead><tbody>\n{rows}</tbody></table>\n\
             <h2>Each picture</h2>\n{}</main></body></html>\n",
            self.articles
        );
        let [page_path, csv_path] = ["index.html", "grades.csv"].map(|name| self.folder.join(name));
        files::write_atomically(&page_path, page.as_bytes())?;
        files::write_atomically(&csv_path, self.csv.as_bytes())?;
        Ok([page_path, csv_path])
    }

    fn table_row(&self, group: ClassGroup, students: &[usize]) -> String {
        let (class, what) = match group {
            ClassGroup::Correct => ("correct", "<b>Correct</b>".to_owned()),
            ClassGroup::Unknown => ("unknown", "<b>Wrong, for a reason that was not found</b>".to_owned()),
            ClassGroup::Unreadable => ("unreadable", "<b>The file could not be read</b>".to_owned()),
            ClassGroup::Fault(kind) => {
                let note = kind.note();
                let (title, cause, cure) = (Escaped(note.title), Escaped(note.cause), Escaped(note.cure));
                let summary = format!("<summary><b>{title}</b> <code>{}</code></summary>", kind.name());
                ("mistaken", format!("<details>{summary}<p>{cause}</p><p>{cure}</p></details>"))
            }
        };
        let link = |&index: &usize| format!("<a href=\"#s{index}\">{}</a>", Escaped(&self.names[index]));
        let links: Vec<String> = students.iter().map(link).collect();
        let (count, share) = (students.len(), 100 * students.len() / self.names.len());
        let bar =
            format!("<span class=\"count\">{count}</span><span class=\"bar\"><i style=\"width:{share}%\"></i></span>");
        format!("<tr class=\"{class}\"><td>{what}</td><td>{bar}</td><td>{}</td></tr>\n", links.join(" "))
    }
}

/// One student's three pictures and sentences.
fn article_body(diagnosis: &Diagnosis) -> Result<String> {
    let figure = |picture: &Picture, label: &str| -> Result<String> {
        let shrink = (picture.width.max(picture.height) as f32 / PICTURE_SIDE as f32).max(1.0);
        let source = resized(picture, picture.size().map(|side| ((side as f32 / shrink) as u32).max(1))).data_url()?;
        let label = Escaped(label);
        Ok(format!("<figure><img alt=\"{label}\" src=\"{source}\"><figcaption>{label}</figcaption></figure>"))
    };
    let figures = [
        figure(&diagnosis.expected, "Expected")?,
        figure(&diagnosis.given, "Given")?,
        figure(&diagnosis.explained, &diagnosis.third_label())?,
    ];
    let cures = diagnosis.kinds().into_iter().map(|kind| format!("Cure: {}", kind.note().cure));
    let sentences =
        diagnosis.sentences().into_iter().chain(cures).map(|sentence| format!("<p>{}</p>", Escaped(sentence)));
    Ok(format!("<div class=\"pictures\">{}</div>{}", figures.concat(), sentences.collect::<String>()))
}
