//! One run of a cell: what the session gives out, as the messages of a notebook.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use serde_json::{Value as Json, json};
use uuid::Uuid;

use super::bundle::{self, Bundle, PLAIN};
use super::message::failure;
use crate::base::parallel::WorkerTeam;
use crate::base::{Control, Error, Result, words};
use crate::cli::progress;
use crate::render::diagnostic::{self, StatementPlace};
use crate::render::{Format, Printable, Style};
use crate::session::{Flow, FrontEnd, Manner, Runner, Stop};

const TICK: Duration = Duration::from_millis(500);
/// The bytes of earlier output that may be sent again at each tick.
const MOST_PREVIEWED: usize = 16 << 10;
/// And those that may be sent again when the progress is taken away.
const MOST_RESTORED: usize = 1 << 20;

/// Sends the notebook a message of this kind and content.
pub type Publish<'a> = &'a (dyn Fn(&str, &Json) + Sync);

pub enum Ending {
    /// With the result, which is empty if there is none.
    Finished(Bundle),
    /// With the content of the reply.
    Failed(Json),
    Quit,
}

enum Output {
    /// The last of these is the cell's result.
    Value(Bundle),
    /// A working, or a picture.
    Display(Bundle),
    /// Lines of a script that is echoed, as a lesson is. Neighbours are joined, so that paragraphs stay whole.
    Source(Bundle),
    Stream(&'static str, String),
}

enum Event {
    Output(Output),
    Error(Json),
    End(Flow),
}

/// Runs `code`, as the cell numbered `count`, until it ends, or `runner.ctl` is stopped.
pub fn run(
    runner: &mut Runner,
    team: &mut WorkerTeam,
    code: &str,
    count: u64,
    shows_progress: bool,
    publish: Publish,
) -> Ending {
    let (events, received) = mpsc::channel();
    // Each run has its own, so that work which was left behind cannot write into a later cell.
    runner.front_end = Arc::new(Cell(events.clone()));
    runner.environment.end_paste();
    let (ctl, shown) = (runner.ctl.clone(), shows_progress.then(Vec::new));
    let area = OutputArea { publish, count, ctl, waiting: Vec::new(), progress: None, shown, shown_bytes: 0 };
    std::thread::scope(|scope| {
        let ending = std::thread::Builder::new().spawn_scoped(scope, move || area.fill(&received));
        if ending.is_ok() {
            let _ = events.send(Event::End(runner.entry(Some("<cell>"), code.into(), team)));
        }
        ending
            .ok()
            .and_then(|thread| thread.join().ok())
            .unwrap_or_else(|| Ending::Failed(reply_to(&Error::new("the output of this cell cannot be shown"), None)))
    })
}

fn reply_to(error: &Error, origin: Option<StatementPlace>) -> Json {
    let name = if error.is_interruption() { "Interrupted" } else { "Error" };
    failure(name, &error.message(), &diagnostic::error(error, origin, &Style::default()))
}

struct Cell(Sender<Event>);

impl Cell {
    fn give(&self, output: Output) {
        // Nobody is listening if the work was left behind.
        let _ = self.0.send(Event::Output(output));
    }
}

impl FrontEnd for Cell {
    fn show(&self, item: Printable, manner: Manner, ctl: &Control) -> Result<Flow> {
        let bundle = || bundle::of(item, manner, ctl);
        self.give(match item {
            Printable::Text(_) => Output::Stream("stdout", bundle::text(item, manner, ctl)?),
            Printable::Steps(_) | Printable::Picture(_) => Output::Display(bundle()?),
            Printable::Comment(_) | Printable::NewPage | Printable::Gap | Printable::Code(_) | Printable::Markup(_) => {
                Output::Source(bundle()?)
            }
            Printable::Value(..)
            | Printable::Worked(..)
            | Printable::Verdict(_)
            | Printable::Cases(_)
            | Printable::Description(_) => Output::Value(bundle()?),
        });
        Ok(if ctl.is_stopped() { Err(Stop::Interrupted) } else { Ok(()) })
    }

    fn note(&self, text: &str) {
        self.give(Output::Stream("stderr", diagnostic::note(text, &Style::default())));
    }

    fn error(&self, error: &Error, origin: Option<StatementPlace>) {
        let _ = self.0.send(Event::Error(reply_to(error, origin)));
    }

    fn clock(&self) -> Duration {
        progress::clock()
    }

    fn time(&self, elapsed: Duration) {
        self.give(Output::Stream("stderr", diagnostic::time(elapsed)));
    }

    fn page_style(&self, format: Format) -> Style {
        bundle::style(format)
    }

    /// A notebook has no key to wait for.
    fn pause(&self) -> Flow {
        Ok(())
    }

    // The output area shows progress whenever the cell is silent for long.
    fn begin_work(&self, _: &Control) {}

    fn end_work(&self, _: &Control) {}
}

/// What stands under the cell.
struct OutputArea<'a> {
    publish: Publish<'a>,
    count: u64,
    ctl: Control,
    /// A value waits, with all that follows it, until it is known whether it is the last. Source waits for more.
    waiting: Vec<Output>,
    /// The name of the display that shows progress, while there is one.
    progress: Option<String>,
    /// The messages so far. The protocol can remove the progress only with all of them, so they are then sent again.
    /// `None` where that will not do, and no progress is shown.
    shown: Option<Vec<(&'static str, Json)>>,
    shown_bytes: usize,
}

impl OutputArea<'_> {
    fn fill(mut self, events: &Receiver<Event>) -> Ending {
        let (mut error, mut silent_since) = (None, Instant::now());
        let flow = loop {
            match events.recv_timeout(TICK) {
                Ok(Event::Output(output)) => {
                    self.add(output);
                    silent_since = Instant::now();
                }
                Ok(Event::Error(reply)) => error = Some(reply),
                Ok(Event::End(flow)) => break flow,
                Err(RecvTimeoutError::Timeout) => self.show_progress(silent_since.elapsed()),
                Err(RecvTimeoutError::Disconnected) => break Err(Stop::Interrupted),
            }
        };
        match flow {
            Ok(()) => Ending::Finished(self.release(true)),
            Err(Stop::Quit) => {
                self.release(true);
                Ending::Quit
            }
            Err(_) => {
                self.release(false);
                Ending::Failed(error.unwrap_or_else(|| reply_to(&Error::interrupted(), None)))
            }
        }
    }

    fn add(&mut self, output: Output) {
        match (self.waiting.last_mut(), &output) {
            (Some(Output::Source(earlier)), Output::Source(next)) => return bundle::append(earlier, next),
            (_, Output::Value(_)) => drop(self.release(false)),
            _ => {}
        }
        self.waiting.push(output);
        if !matches!(self.waiting[..], [Output::Value(_), ..] | [Output::Source(_)]) {
            self.release(false);
        }
    }

    /// Publishes all that waits, and returns the value in it `as_result`.
    fn release(&mut self, as_result: bool) -> Bundle {
        if self.progress.take().is_some() {
            (self.publish)("clear_output", &json!({"wait": false}));
            self.shown.iter().flatten().for_each(|(kind, content)| (self.publish)(kind, content));
        }
        let mut result = Bundle::new();
        for output in std::mem::take(&mut self.waiting) {
            match output {
                Output::Value(bundle) if as_result => {
                    let content = json!({"execution_count": self.count, "data": bundle, "metadata": {}});
                    (self.publish)("execute_result", &content);
                    result = bundle;
                }
                Output::Value(bundle) | Output::Display(bundle) | Output::Source(bundle) => {
                    if !bundle[PLAIN].trim().is_empty() {
                        self.put("display_data", json!({"data": bundle, "metadata": {}}));
                    }
                }
                Output::Stream(name, text) => self.put("stream", json!({"name": name, "text": text})),
            }
        }
        result
    }

    fn put(&mut self, kind: &'static str, content: Json) {
        (self.publish)(kind, &content);
        self.shown_bytes += content.to_string().len();
        match &mut self.shown {
            Some(shown) if self.shown_bytes <= MOST_RESTORED => shown.push((kind, content)),
            shown => *shown = None,
        }
    }

    /// What waits stands above it as text, so that long work hides no earlier answer.
    fn show_progress(&mut self, elapsed: Duration) {
        if elapsed < progress::PATIENCE || self.shown.is_none() {
            return;
        }
        let line = progress::line(&self.ctl, elapsed);
        let waiting = self.waiting.iter().map(|output| match output {
            Output::Value(bundle) | Output::Display(bundle) | Output::Source(bundle) => &bundle[PLAIN],
            Output::Stream(_, text) => text.trim_end(),
        });
        let earlier = words::joined(waiting, "\n");
        let text = if (1..=MOST_PREVIEWED).contains(&earlier.len()) { format!("{earlier}\n{line}") } else { line };
        let kind = if self.progress.is_some() { "update_display_data" } else { "display_data" };
        let name = self.progress.get_or_insert_with(|| Uuid::new_v4().to_string());
        (self.publish)(kind, &json!({"data": {PLAIN: text}, "metadata": {}, "transient": {"display_id": name}}));
    }
}
