//! The JUnit XML that CI dashboards read.

use std::path::Path;

use super::escape::Escaped;
use super::summary::Summary;
use crate::error::Result;
use crate::files;
use crate::snapshot::suite::{Suite, TestResult, TestStatus};

/// The `classname` of every case. Dashboards group by it, and so join the shards of one suite.
const CLASS: &str = "shadelab";

#[derive(Default)]
pub struct JunitReport {
    cases: String,
}

impl JunitReport {
    pub fn add(&mut self, result: &TestResult) {
        let (status, headline, details) = (result.status(), result.headline(), result.details());
        let whole = [vec![headline.clone()], details].concat();
        let mut inside = match status {
            TestStatus::Failed | TestStatus::Missing => problem_element("failure", status.word(), &headline, &whole),
            TestStatus::Broken => problem_element("error", status.word(), &headline, &whole),
            TestStatus::Updated | TestStatus::Created => {
                output_element("system-out", &[vec![status.word().into()], whole].concat())
            }
            TestStatus::Passed => String::new(),
        };
        // GitLab and Jenkins show a file that is named so beside the failure. GitLab shows only the first.
        let failure_files = result.check.iter().flat_map(|check| check.failure_files.iter().rev());
        inside += &output_element(
            "system-out",
            &failure_files.map(|path| format!("[[ATTACHMENT|{}]]", path.display())).collect::<Vec<_>>(),
        );
        inside += &output_element("system-err", &result.warnings.iter().map(ToString::to_string).collect::<Vec<_>>());
        self.cases += &case(&result.case.name, &result.case.file, result.seconds, &inside);
    }

    /// A folder that could not be read counts as a case, since the scenes in it went untested.
    /// So does each orphan, if orphans fail the run.
    pub fn save(
        mut self,
        path: &Path,
        title: &str,
        suite: &Suite,
        summary: &Summary,
        orphans_fail: bool,
    ) -> Result<()> {
        let mut extra = |tag: &str, kind: &str, file: &Path, message: String| {
            self.cases += &case(&file.to_string_lossy(), file, 0.0, &problem_element(tag, kind, &message, &[]));
        };
        for error in &suite.errors {
            extra("error", TestStatus::Broken.word(), error.file().unwrap_or(Path::new(title)), error.to_string());
        }
        let failing_orphans = if orphans_fail { &suite.orphans[..] } else { &[] };
        for orphan in failing_orphans {
            extra("failure", "orphan", orphan, "this picture belongs to no scene".into());
        }
        let (more_failures, more_errors) = (failing_orphans.len() as u64, suite.errors.len() as u64);
        let totals = format!(
            r#"name="{}" tests="{}" failures="{}" errors="{}" time="{:.3}""#,
            Escaped(title),
            summary.total() + more_failures + more_errors,
            summary.failures() + more_failures,
            summary.broken() + more_errors,
            summary.seconds,
        );
        let orphans: Vec<String> = suite.orphans.iter().map(|path| format!("orphan: {}", path.display())).collect();
        let (cases, orphans) = (self.cases, output_element("system-out", &orphans));
        let xml = format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {totals}>\n<testsuite {totals} skipped=\"0\">\n\
             {cases}{orphans}</testsuite>\n</testsuites>\n"
        );
        files::write_atomically(path, xml.as_bytes())
    }
}

fn case(name: &str, file: &Path, seconds: f64, inside: &str) -> String {
    let (name, file) = (Escaped(name), Escaped(file.display()));
    format!(
        "<testcase name=\"{name}\" classname=\"{CLASS}\" file=\"{file}\" time=\"{seconds:.3}\">{inside}</testcase>\n"
    )
}

fn problem_element(tag: &str, kind: &str, message: &str, lines: &[String]) -> String {
    format!("<{tag} type=\"{kind}\" message=\"{}\">{}</{tag}>", Escaped(message), text(lines))
}

fn output_element(tag: &str, lines: &[String]) -> String {
    if lines.is_empty() { String::new() } else { format!("<{tag}>{}</{tag}>", text(lines)) }
}

fn text(lines: &[String]) -> String {
    lines.iter().map(|line| Escaped(line).to_string()).collect::<Vec<_>>().join("\n")
}
