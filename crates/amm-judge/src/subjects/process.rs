//! A running program that answers each line with a line, and that can always be got rid of.

use std::collections::VecDeque;
use std::ffi::OsStr;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use amm_input::Error;

/// Bytes in one answer.
const LONGEST_LINE: u64 = 1 << 20;
/// The last bytes of the standard error that are kept.
const ERRORS_KEPT: usize = 4_000;
/// How long a program whose input or output is closed may take to end by itself.
const GRACE: Duration = Duration::from_secs(1);

/// A program that answers cases on its standard input and output, for one run of an
/// [`AuditFile`](crate::AuditFile).
///
/// When this is dropped the program is killed, and on Unix all that it started too.
#[derive(Debug)]
pub struct Program {
    pub(super) command: Vec<String>,
    timeout: Duration,
    child: Mutex<Option<Child>>,
    /// Or what ended the exchange, which every later question gets as its answer.
    exchange: Mutex<Result<Exchange, Error>>,
    errors: Arc<Mutex<VecDeque<u8>>>,
    /// Nothing is sent here: it disconnects once the standard error has ended.
    errors_end: Mutex<Receiver<()>>,
}

/// Another thread does the writing and reading, so that waiting for it can time out.
#[derive(Debug)]
struct Exchange {
    questions: Sender<String>,
    answers: Receiver<io::Result<String>>,
}

impl Program {
    /// Starts `command`: a program and its arguments, with no shell. It has `timeout` for each
    /// answer, and its start counts toward the first.
    ///
    /// # Errors
    ///
    /// If it cannot be started.
    pub fn start(command: &[impl AsRef<OsStr>], timeout: Duration) -> Result<Self, Error> {
        let (name, arguments) = command
            .split_first()
            .ok_or_else(|| Error::new("name a program to run"))?;
        let mut starter = Command::new(name);
        starter
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut starter, 0);
        let mut child = (starter.spawn()).map_err(|why| {
            Error::new(format!("cannot start `{}`: {why}", name.as_ref().display()))
        })?;
        let ((questions, asked), (answered, answers)) = (mpsc::channel(), mpsc::channel());
        if let (Some(input), Some(output)) = (child.stdin.take(), child.stdout.take()) {
            thread::spawn(move || converse(input, output, &asked, &answered));
        }
        let (errors, (ended, errors_end)) = (Arc::<Mutex<_>>::default(), mpsc::channel());
        if let (Some(stream), kept) = (child.stderr.take(), Arc::clone(&errors)) {
            thread::spawn(move || keep_last(stream, &kept, ended));
        }
        let word = |word: &dyn AsRef<OsStr>| word.as_ref().to_string_lossy().into_owned();
        Ok(Self {
            command: command.iter().map(|each| word(each)).collect(),
            timeout,
            child: Mutex::new(Some(child)),
            exchange: Mutex::new(Ok(Exchange { questions, answers })),
            errors,
            errors_end: Mutex::new(errors_end),
        })
    }

    /// Kills the program at once, as a handler of Ctrl-C should: the terminal's signal does not reach it.
    pub fn kill(&self) {
        self.end(Duration::ZERO);
    }

    /// Sends one line, and gives what `read` makes of the line that comes back.
    pub(super) fn ask<T>(
        &self,
        question: &str,
        read: impl FnOnce(&str) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut exchange = lock(&self.exchange);
        let Exchange { questions, answers } = exchange.as_ref().map_err(Error::clone)?;
        // If the other thread has gone, waiting for its answer shows that.
        let _ = questions.send(format!("{question}\n"));
        let problem = match answers.recv_timeout(self.timeout) {
            Ok(Ok(line)) => match read(line.trim()) {
                Ok(answer) => return Ok(answer),
                Err(why) => format!(
                    "answered `{:.200}`, which cannot be read: {why}",
                    line.trim()
                ),
            },
            Ok(Err(why)) if why.kind() == io::ErrorKind::InvalidData => why.to_string(),
            Err(RecvTimeoutError::Timeout) => format!(
                "gave no answer in {:?}; it must end each answer with a newline, and flush it",
                self.timeout
            ),
            Ok(Err(_)) | Err(RecvTimeoutError::Disconnected) => match self.end(GRACE) {
                Some(status) => format!("ended before it answered ({status})"),
                None => "closed its input or output before it answered".to_owned(),
            },
        };
        let error = self.failure(&format!("{problem}\nIt was asked: {question:.2000}"));
        *exchange = Err(error.clone());
        Err(error)
    }

    /// Closes the program's input, and ends it.
    ///
    /// Fails if any question did, or if a line is left over: then answers met the wrong questions.
    pub(super) fn finish(&self) -> Result<(), Error> {
        let over = Err(Error::new("the program has served its run; start it again"));
        let Exchange { questions, answers } = std::mem::replace(&mut *lock(&self.exchange), over)?;
        drop(questions);
        self.end(GRACE);
        match answers.recv_timeout(GRACE) {
            Ok(Ok(line)) if line.trim_start().starts_with('{') => Err(self.failure(MORE_LINES)),
            _ => Ok(()),
        }
    }

    fn failure(&self, problem: &str) -> Error {
        self.kill();
        let _ = lock(&self.errors_end).recv_timeout(GRACE);
        let errors = Vec::from_iter(lock(&self.errors).iter().copied());
        let errors = match String::from_utf8_lossy(&errors).trim() {
            "" => "It wrote nothing to its standard error.".to_owned(),
            text => format!("Its standard error ends:\n{text}"),
        };
        Error::new(format!("`{}` {problem}\n{errors}", self.command[0]))
    }

    /// Kills what is left after `patience`. Gives the program's status, if it had ended by itself.
    fn end(&self, patience: Duration) -> Option<ExitStatus> {
        let mut held = lock(&self.child);
        let (mut child, start) = (held.take()?, Instant::now());
        let status = loop {
            match child.try_wait() {
                Ok(None) if start.elapsed() < patience => thread::sleep(Duration::from_millis(2)),
                status => break status.ok().flatten(),
            }
        };
        // Each of these fails only if there is nothing left to kill.
        #[cfg(unix)]
        let _ = rustix::process::kill_process_group(
            rustix::process::Pid::from_child(&child),
            rustix::process::Signal::KILL,
        );
        let _ = child.kill().and_then(|()| child.wait());
        status
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        self.kill();
    }
}

const MORE_LINES: &str =
    "printed more lines than it was asked for; all but answers belong on its standard error";

/// Answers each question with the program's next line, and after the last with any further one.
fn converse(
    mut input: ChildStdin,
    output: ChildStdout,
    questions: &Receiver<String>,
    answers: &Sender<io::Result<String>>,
) {
    let mut output = BufReader::new(output);
    for question in questions {
        // What a program that has died printed before that says more than the broken pipe.
        let _ = input.write_all(question.as_bytes());
        let _ = answers.send(next_line(&mut output));
    }
    drop(input);
    let _ = answers.send(next_line(&mut output));
}

fn next_line(output: &mut impl BufRead) -> io::Result<String> {
    let mut line = Vec::new();
    match output.take(LONGEST_LINE).read_until(b'\n', &mut line)? as u64 {
        0 => Err(io::ErrorKind::UnexpectedEof.into()),
        LONGEST_LINE => Err(io::Error::new(
            io::ErrorKind::InvalidData,
            "printed a line of over 1 MiB",
        )),
        _ => Ok(String::from_utf8_lossy(&line).into_owned()),
    }
}

/// Reads `stream` to its end, so that its writer never blocks.
fn keep_last(mut stream: impl Read, kept: &Mutex<VecDeque<u8>>, _until_the_end: Sender<()>) {
    let mut buffer = [0; 4096];
    while let Ok(length @ 1..) = stream.read(&mut buffer) {
        let mut kept = lock(kept);
        kept.extend(&buffer[..length]);
        let excess = kept.len().saturating_sub(ERRORS_KEPT);
        kept.drain(..excess);
    }
}

/// Nothing here is left half changed by a panic.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
