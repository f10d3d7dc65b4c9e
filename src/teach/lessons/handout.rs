//! Writes the lessons out: a file and a picture for each, and one page to hand to a class.

use std::path::{Path, PathBuf};

use super::all;
use crate::error::{Error, Result};
use crate::figure::{Figure, Renderer};
use crate::files;
use crate::scene::{Lesson, Phrase, Piece, Script};

/// Fills `folder`, and gives the handout's path. A lesson file that differs may hold a teacher's
/// work, so unless `replace` is set, finding one is an error and nothing is written.
pub fn export(folder: &Path, replace: bool) -> Result<PathBuf> {
    let file = |name: &str, extension| folder.join(name).with_extension(extension);
    for built_in in all().iter().filter(|_| !replace) {
        let path = file(built_in.name, "toml");
        let source = built_in.source.as_bytes();
        if path.exists() && !files::read(&path, source.len() as u64).is_ok_and(|found| found == source) {
            return Err(
                Error::input("this differs from the built-in lesson; give --force to replace it").in_file(&path)
            );
        }
    }
    let Renderer { mut easel, mut assets, .. } = Renderer::new()?;
    let (mut contents, mut sections) = (String::new(), String::new());
    for (number, built_in) in (1..).zip(all()) {
        let (name, lesson) = (built_in.name, built_in.lesson());
        let (picture, sheet) = easel.picture(&Figure::new(&built_in.scene(), &mut assets)?)?;
        files::write_atomically(&file(name, "toml"), built_in.source.as_bytes())?;
        picture.save(file(name, "png"))?;
        contents += &format!("<li><a href=\"#{name}\">{}</a></li>\n", escape(&lesson.title));
        sections += &section(number, name, &lesson, &sheet.formula, &picture.data_url()?);
    }
    let page =
        include_str!("handout.html").replace("<!-- contents -->", &contents).replace("<!-- lessons -->", &sections);
    let path = file("handout", "html");
    files::write_atomically(&path, page.as_bytes()).map(|()| path)
}

pub(super) fn section(number: usize, name: &str, lesson: &Lesson, formula: &[Phrase], picture: &str) -> String {
    let title = escape(&lesson.title);
    let formula: String = formula.iter().map(|line| format!("<div>{}</div>\n", html(line))).collect();
    let controls: Vec<_> = lesson.controls.iter().map(|control| html(&Phrase::marked_up(&control.label))).collect();
    let (text, question, answer) = (paragraphs(&lesson.text), paragraphs(&lesson.question), paragraphs(&lesson.answer));
    format!(
        "<section id=\"{name}\">\n<h2><span>{number}</span> {title}</h2>\n<img alt=\"{title}\" src=\"{picture}\"/>\n{text}\
         <div class=\"formula\">\n{formula}</div>\n\
         <div class=\"predict\"><h3>Predict</h3>\n{question}<details><summary>Answer</summary>\n{answer}</details></div>\n\
         <p class=\"open\">Try it: <code>shadelab --lesson {name}</code><br/>Controls: {}</p>\n</section>\n",
        controls.join(" · ")
    )
}

fn paragraphs(text: &str) -> String {
    text.trim().split("\n\n").map(|paragraph| format!("<p>{}</p>\n", html(&Phrase::marked_up(paragraph)))).collect()
}

fn html(phrase: &Phrase) -> String {
    let tagged = |tag: &str, inner: String| format!("<{tag}>{inner}</{tag}>");
    let piece = |piece: &Piece| match piece {
        Piece::Text { text, script, live } => {
            let text = if *live { tagged("b", escape(text)) } else { escape(text) };
            match script {
                Script::Normal => text,
                Script::Below => tagged("sub", text),
                Script::Above => tagged("sup", text),
            }
        }
        Piece::Matrix(rows) => {
            let row = |row: &Vec<String>| tagged("tr", row.iter().map(|cell| tagged("td", escape(cell))).collect());
            tagged("table", rows.iter().map(row).collect())
        }
    };
    phrase.0.iter().map(piece).collect()
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
