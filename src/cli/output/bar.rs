//! The progress bar: only on a terminal, and only while nothing else is being written to it.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::cli::escape::Escaped;
use crate::files::Progress;

const DELAY: Duration = Duration::from_millis(700);

const OF_FILE: &str = "{prefix:.bold} {wide_bar} {bytes}/{total_bytes}, {eta} left";
const OF_PIPE: &str = "{prefix:.bold} {spinner} {bytes} read";

pub struct Bar {
    is_wanted: bool,
    name: String,
    hidden_since: Instant,
    bar: Option<ProgressBar>,
}

impl Bar {
    pub fn new(is_wanted: bool) -> Bar {
        Bar {
            is_wanted: is_wanted && io::stderr().is_terminal(),
            name: String::new(),

            hidden_since: Instant::now(),
            bar: None,
        }
    }

    pub fn begin_file(&mut self, name: &str) {
        self.name = Escaped(name).to_string();
    }

    pub fn update(&mut self, progress: &Progress) {
        // A pipe that has sent little is slow rather than long: perhaps someone is typing.
        let is_long = progress.total_bytes().is_some() || progress.bytes_read() > 1 << 20;
        if let Some(bar) = &self.bar {
            bar.set_position(progress.bytes_read());
        } else if self.is_wanted && is_long && self.hidden_since.elapsed() >= DELAY {
            let (bar, template) = match progress.total_bytes() {
                Some(total) => (ProgressBar::new(total), OF_FILE),
                None => (ProgressBar::no_length(), OF_PIPE),
            };
            let style = ProgressStyle::with_template(template).expect("the template is valid");
            let bar = bar.with_style(style).with_prefix(self.name.clone());
            let bar = bar.with_position(progress.bytes_read());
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
