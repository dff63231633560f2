//! Ends every process that the program under audit started, also when we are interrupted.

pub use platform::Descendants;

#[cfg(unix)]
mod platform {
    use std::{
        io,
        os::unix::process::CommandExt,
        process::{Child, Command, Stdio},
        sync::{Arc, Mutex, MutexGuard, PoisonError},
        thread,
    };

    use rustix::process::{Pid, Signal, WaitOptions, kill_process, kill_process_group, waitpid};
    use signal_hook::{
        consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM},
        iterator::Signals,
        low_level::emulate_default_handler,
    };

    #[derive(Clone)]
    pub struct Descendants {
        /// The running program's process group. A signal's handler keeps the lock to the end.
        group: Arc<Mutex<Option<Pid>>>,
        /// Children that we had before the audit, as a shell's process substitution leaves them.
        inherited: Vec<Pid>,
    }

    impl Descendants {
        pub fn watch() -> io::Result<Self> {
            // A process that leaves the group then becomes our child when its parent ends.
            // Where that is refused, the group is still ended.
            #[cfg(target_os = "linux")]
            let _ = rustix::process::set_child_subreaper(Some(rustix::process::getpid()));
            let descendants = Self { group: Arc::default(), inherited: children() };
            let mut signals = Signals::new(fatal_signals())?;
            let handler = descendants.clone();
            thread::spawn(move || {
                if let Some(signal) = signals.forever().next() {
                    let group = handler.lock();
                    kill_group(*group);
                    handler.end_adopted();
                    let _ = emulate_default_handler(signal);
                }
            });
            Ok(descendants)
        }

        pub fn spawn(&self, command: &mut Command) -> io::Result<Child> {
            let mut group = self.lock();
            let child = command.process_group(0).spawn()?;
            *group = Some(Pid::from_child(&child));
            Ok(child)
        }

        pub fn end(&self, child: &mut Child) {
            let mut group = self.lock();
            kill_group(group.take());
            super::end(child);
            self.end_adopted();
        }

        /// Never returns during an interrupt, so that the killed program is not reported as faulty.
        pub fn yield_to_signal(&self) {
            drop(self.lock());
        }

        fn lock(&self) -> MutexGuard<'_, Option<Pid>> {
            self.group.lock().unwrap_or_else(PoisonError::into_inner)
        }

        /// Each child that ends hands its own children to us, so this repeats until none is left.
        fn end_adopted(&self) {
            let end = |pid: &Pid| {
                !self.inherited.contains(pid)
                    && kill_process(*pid, Signal::KILL).is_ok()
                    && waitpid(Some(*pid), WaitOptions::empty()).is_ok()
            };
            while children().into_iter().filter(end).count() > 0 {}
        }
    }

    /// The signals that would end us. `nohup` has us ignore one, and a script's `&` two together.
    fn fatal_signals() -> impl Iterator<Item = i32> {
        let kinds: [(&str, &[i32]); 3] =
            [("HUP", &[SIGHUP]), ("INT", &[SIGINT, SIGQUIT]), ("TERM", &[SIGTERM])];
        kinds.into_iter().filter(|(name, _)| !is_ignored(name)).flat_map(|kind| kind.1).copied()
    }

    /// Safe code cannot ask, but a child inherits what we ignore, and can try it on itself.
    fn is_ignored(signal: &str) -> bool {
        let mut probe = Command::new("/bin/sh");
        probe.args(["-c", &format!("kill -s {signal} $$")]);
        probe.stdin(Stdio::null()).stderr(Stdio::null()).status().is_ok_and(|end| end.success())
    }

    fn kill_group(group: Option<Pid>) {
        // It fails only when the group has already ended.
        let _ = group.map(|group| kill_process_group(group, Signal::KILL));
    }

    /// Our children, where `/proc` lists them as Linux does.
    fn children() -> Vec<Pid> {
        let us = std::process::id().to_string();
        let child_in = |entry: std::fs::DirEntry| {
            let pid = entry.file_name().to_str()?.parse().ok()?;
            let stat = std::fs::read(entry.path().join("stat")).ok()?;
            // The parent is the second field after the name, which may hold anything.
            let after_name = stat.rsplit(|&byte| byte == b')').next()?;
            let parent = str::from_utf8(after_name).ok()?.split_whitespace().nth(1)?;
            Pid::from_raw(pid).filter(|_| parent == us)
        };
        let entries = std::fs::read_dir("/proc").into_iter().flatten().flatten();
        entries.filter_map(child_in).collect()
    }
}

#[cfg(windows)]
mod platform {
    use std::{
        cell::Cell,
        io,
        os::windows::io::AsRawHandle,
        process::{Child, Command},
    };

    use win32job::{ExtendedLimitInfo, Job};

    pub struct Descendants {
        /// Windows ends the processes of this job when it is closed, as it is however we end.
        job: Cell<Option<Job>>,
    }

    impl Descendants {
        pub fn watch() -> io::Result<Self> {
            Ok(Self { job: Cell::new(None) })
        }

        pub fn spawn(&self, command: &mut Command) -> io::Result<Child> {
            let job =
                Job::create_with_limit_info(ExtendedLimitInfo::new().limit_kill_on_job_close())?;
            let child = command.spawn()?;
            // Where that is refused, the program itself is still ended.
            let _ = job.assign_process(child.as_raw_handle() as isize);
            self.job.set(Some(job));
            Ok(child)
        }

        pub fn end(&self, child: &mut Child) {
            super::end(child);
            self.job.set(None);
        }

        pub fn yield_to_signal(&self) {}
    }
}

/// Without process groups or jobs, only the program itself is ended.
#[cfg(not(any(unix, windows)))]
mod platform {
    use std::{
        io,
        process::{Child, Command},
    };

    pub struct Descendants;

    impl Descendants {
        pub fn watch() -> io::Result<Self> {
            Ok(Self)
        }

        pub fn spawn(&self, command: &mut Command) -> io::Result<Child> {
            command.spawn()
        }

        pub fn end(&self, child: &mut Child) {
            super::end(child);
        }

        pub fn yield_to_signal(&self) {}
    }
}

fn end(child: &mut std::process::Child) {
    if child.kill().is_ok() {
        // It fails only when the child has already been waited for.
        let _ = child.wait();
    }
}
