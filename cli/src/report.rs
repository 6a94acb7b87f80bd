//! A subcommand's answer: lines for people, each as soon as it is known, or one JSON object.

use std::fmt::{Display, Write};

use clap::Args;
use serde_json::Value;

use crate::failure::{Failure, Result};
use crate::output::Output;
use crate::terminal;

#[derive(Args)]
pub struct Style {
    /// Print one JSON object, for scripts
    #[arg(long, display_order = 95)]
    json: bool,
}

pub struct Report {
    is_json: bool,
    /// Not yet printed. JSON waits here, so that a failure prints none of it.
    pending: String,
    /// Whether the open list has an item.
    has_item: bool,
    warnings: Vec<String>,
}

impl Report {
    pub fn new(style: &Style) -> Self {
        Self {
            is_json: style.json,
            pending: if style.json { "{\n" } else { "" }.into(),
            has_item: false,
            warnings: Vec::new(),
        }
    }

    /// For people alone.
    pub fn line(&mut self, label: &str, text: impl Display) -> Result {
        self.queue_line(label, text);
        match self.is_json {
            true => Ok(()),
            false => self.flush(),
        }
    }

    /// As [`Report::line`], but printed with what comes next.
    pub fn queue_line(&mut self, label: &str, text: impl Display) {
        if !self.is_json {
            self.pending += &labelled(label, text);
        }
    }

    /// For scripts alone.
    pub fn value(&mut self, key: &str, value: impl Into<Value>) {
        if self.is_json {
            self.pending += &format!("  {}: {},\n", Value::from(key), value.into());
        }
    }

    /// Starts a list that may be too long to hold. People get an item on each line.
    pub fn open_list(&mut self, key: &str) {
        self.has_item = false;
        if self.is_json {
            self.pending += &format!("  {}: [", Value::from(key));
        }
    }

    /// Adds a number or a polynomial, neither of which needs an escape. [`Report::flush`] prints it.
    pub fn item(&mut self, item: impl Display) {
        let written = match (self.is_json, self.has_item) {
            (false, _) => writeln!(self.pending, "{item}"),
            (true, false) => write!(self.pending, "\"{item}\""),
            (true, true) => write!(self.pending, ",\"{item}\""),
        };
        written.expect("a string takes any text");
        self.has_item = true;
    }

    pub fn close_list(&mut self) {
        if self.is_json {
            self.pending += "],\n";
        }
    }

    pub fn flush(&mut self) -> Result {
        terminal::print(&self.pending)?;
        self.pending.clear();
        Ok(())
    }

    pub fn warn(&mut self, warnings: impl IntoIterator<Item = impl Into<String>>) {
        self.warnings.extend(warnings.into_iter().map(Into::into));
    }

    /// Puts a file in its place only once the report is out, so that a failure leaves the old one.
    pub fn finish_before(self, file: Option<Output>) -> Result {
        // A reader that has seen enough does not undo the job.
        match (self.finish(), file) {
            (Ok(()) | Err(Failure::ClosedPipe), Some(file)) => file.finish(),
            (printed, _) => printed,
        }
    }

    /// Ends with the warnings, on standard error, and in JSON under `warnings` too.
    pub fn finish(mut self) -> Result {
        if self.is_json {
            let warnings = Value::from(self.warnings.as_slice());
            self.pending += &format!("  \"warnings\": {warnings}\n}}\n");
        }
        self.flush()?;
        self.warnings.iter().for_each(|text| terminal::warn(text));
        Ok(())
    }
}

fn labelled(label: &str, text: impl Display) -> String {
    format!("{label:<19} {text}").trim_end().to_owned() + "\n"
}
