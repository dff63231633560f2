//! The progress bar: only on a terminal, and only while nothing else is being written to it.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::Escaped;
use crate::cli::input::Extent;

const DELAY: Duration = Duration::from_millis(700);

const OF_FILE: &str = "{prefix:.bold} {wide_bar} {bytes}/{total_bytes}, {eta} left";
const OF_PIPE: &str = "{prefix:.bold} {spinner} {bytes} read";

pub struct Progress {
    is_wanted: bool,
    name: String,
    extent: Extent,
    hidden_since: Instant,
    bar: Option<ProgressBar>,
}

impl Progress {
    pub fn new(is_wanted: bool) -> Progress {
        Progress {
            is_wanted: is_wanted && io::stderr().is_terminal(),
            name: String::new(),
            extent: Extent::default(),
            hidden_since: Instant::now(),
            bar: None,
        }
    }

    pub fn begin_file(&mut self, name: &str, extent: Extent) {
        (self.name, self.extent) = (Escaped(name).to_string(), extent);
    }

    pub fn update(&mut self) {
        // A pipe that has sent little is slow rather than long: perhaps someone is typing.
        let is_long = self.extent.total.is_some() || self.extent.read() > 1 << 20;
        if let Some(bar) = &self.bar {
            bar.set_position(self.extent.read());
        } else if self.is_wanted && is_long && self.hidden_since.elapsed() >= DELAY {
            let (bar, template) = match self.extent.total {
                Some(total) => (ProgressBar::new(total), OF_FILE),
                None => (ProgressBar::no_length(), OF_PIPE),
            };
            let style = ProgressStyle::with_template(template).expect("the template is valid");
            let bar = bar.with_style(style).with_prefix(self.name.clone());
            let bar = bar.with_position(self.extent.read());
            bar.reset_eta();
            self.bar = Some(bar);
        }
    }

    pub fn hide(&mut self) {
        if self.is_wanted {
            self.bar.take().inspect(ProgressBar::finish_and_clear);
            self.hidden_since = Instant::now();
        }
    }
}
