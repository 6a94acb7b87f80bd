//! A rule as text.

use std::io::{self, IsTerminal};

use clap::Args;
use revca::{ErrorKind, Rule};
use revca_text::key_file;

use super::rule_doubts::{self, after_word};
use super::text::Text;
use crate::arguments::Boundary;
use crate::failure::{About, Result, refuse};

#[derive(Args)]
pub struct RuleArguments {
    /// Such as 11111, 'x^4+x^3+1', 0x19 or 'rule 150'; @FILE reads a file, and - standard input
    rule: Option<String>,
    /// The right radius: the exponent of the centre cell's term [default: the middle]
    #[arg(long, value_name = "RADIUS")]
    right: Option<u32>,
}

impl RuleArguments {
    pub fn read(&self) -> Result<GivenRule> {
        if self.rule.is_none() && io::stdin().is_terminal() {
            refuse!("give a rule, such as 11111 or 'x^4+x^3+1'; --help has examples");
        }
        let text = Text::from_argument(self.rule.as_deref().unwrap_or("-"), "RULE")?;
        GivenRule::parse(text, self.right)
    }
}

pub struct GivenRule {
    /// With `right` 0 if it has no centre.
    pub rule: Rule,
    pub text: Text,
    right: Option<u32>,
    /// The library's reason, if the text has no middle and no right radius was given.
    no_centre: Option<revca::Error>,
}

impl GivenRule {
    pub fn parse(text: Text, right: Option<u32>) -> Result<Self> {
        if key_file::version(&text.content).is_some() {
            refuse!(
                "{} is a key file; give it to layer, emit or step as --key",
                text.name
            );
        }
        let (rule, no_centre) = match Rule::parse(&*text.content, right) {
            Err(error) if right.is_none() && error.kind() == ErrorKind::Syntax => {
                match Rule::parse(&*text.content, Some(0)) {
                    Ok(rule) => (rule, Some(error)),
                    Err(_) => return Err(error).about(&text.name),
                }
            }
            outcome => (outcome.about(&text.name)?, None),
        };
        Ok(Self {
            rule,
            text,
            right,
            no_centre,
        })
    }

    /// As it was given: `rule 1011 with right 1`.
    pub fn description(&self) -> String {
        let text = self.text.content.trim();
        let name = after_word(text, "rule").map_or("rule ", |_| "");
        match self.right {
            Some(right) => format!("{name}{text} with right {right}"),
            None => format!("{name}{text}"),
        }
    }

    pub fn has_centre(&self) -> bool {
        self.no_centre.is_none()
    }

    pub fn require_centre(&self) -> Result {
        match &self.no_centre {
            Some(error) => refuse!("{}: {error} (the flag is --right)", self.text.name),
            None => Ok(()),
        }
    }

    /// Another centre only turns a ring, so there the verdicts need none.
    pub fn require_verdicts(&self, boundary: Boundary) -> Result {
        match boundary {
            Boundary::Periodic => Ok(()),
            _ => self.require_centre(),
        }
    }

    /// If the text may not have been read as its source meant.
    pub fn doubt(&self) -> Option<String> {
        rule_doubts::find(&self.text.content, self.text.is_argument)
    }
}
