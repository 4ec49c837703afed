//! A study that keeps up with a changing scene, on threads of its own.
//!
//! A few people are judged first, and always to the end, so there are figures however fast the scene changes. Ever
//! larger samples follow until it changes again.

use crate::{Findings, Population, PopulationSource, Settings, Study, Summary};
use pantin_files::Diagnostic;
use pantin_sim::Scene;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

/// The first sample, for a task of one frame and for one on the timeline.
const FIRST_SAMPLE: [usize; 2] = [40, 4];

/// What is known so far.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Outlook {
    /// Of those who have been judged, and the population that they are of. It may be of an earlier state of the scene.
    pub found: Option<(Arc<Summary>, Arc<Population>)>,
    /// Why the study cannot go on.
    pub error: Option<Diagnostic>,
    /// What is being done and the share of it that is done, unless all is.
    pub work: Option<(String, f64)>,
}

#[derive(Default)]
struct Mailbox {
    next: Option<Scene>,
    outlook: Outlook,
    is_closed: bool,
}

#[derive(Default)]
struct Shared {
    mailbox: Mutex<Mailbox>,
    bell: Condvar,
}

impl Shared {
    fn mailbox(&self) -> MutexGuard<'_, Mailbox> {
        self.mailbox.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Studies the scenes that it is given, dropping each for the next. The work stops when this is dropped.
pub struct Live(Arc<Shared>);

impl Live {
    /// Starts its threads. They are its own, so that a frame of the workbench never queues behind a study.
    pub fn start() -> Result<Self, Diagnostic> {
        let pool = rayon::ThreadPoolBuilder::new().thread_name(|number| format!("study {number}")).build();
        let (pool, shared) = (pool.map_err(Diagnostic::error)?, Arc::<Shared>::default());
        let mut worker = Worker { shared: shared.clone(), population: None, last: None };
        let work = move || {
            while let Some(scene) = worker.wait() {
                let error = pool.install(|| worker.study(&scene)).err();
                let mut mailbox = worker.shared.mailbox();
                if mailbox.next.is_none() {
                    (mailbox.outlook.error, mailbox.outlook.work) = (error, None);
                }
            }
        };
        std::thread::Builder::new().name("study".into()).spawn(work).map_err(Diagnostic::error)?;
        Ok(Self(shared))
    }

    /// Has this scene studied in place of any other, with the settings that it holds.
    pub fn follow(&self, scene: &Scene) {
        let mut mailbox = self.0.mailbox();
        mailbox.next = Some(scene.clone());
        mailbox.outlook.work.get_or_insert_with(|| ("Starting".into(), 0.0));
        self.0.bell.notify_one();
    }

    /// The latest figures. It never waits for the work.
    pub fn outlook(&self) -> Outlook {
        self.0.mailbox().outlook.clone()
    }
}

impl Drop for Live {
    fn drop(&mut self) {
        self.0.mailbox().is_closed = true;
        self.0.bell.notify_one();
    }
}

/// A source, with when each of its files was last changed.
type Stamp = (PopulationSource, Vec<Option<SystemTime>>);

struct Worker {
    shared: Arc<Shared>,
    population: Option<(Stamp, Arc<Population>)>,
    /// Kept for as long as the scene changes in ways that no verdict depends on.
    last: Option<Kept>,
}

struct Kept {
    fingerprint: u32,
    findings: Findings,
    judged: usize,
    /// The settings that it was concluded with.
    concluded: Option<Settings>,
}

impl Worker {
    fn wait(&self) -> Option<Scene> {
        let waited = self.shared.bell.wait_while(self.shared.mailbox(), |own| own.next.is_none() && !own.is_closed);
        let mut mailbox = waited.unwrap_or_else(PoisonError::into_inner);
        mailbox.next.take().filter(|_| !mailbox.is_closed)
    }

    fn population(&mut self, source: &PopulationSource) -> Result<Arc<Population>, Diagnostic> {
        let files = if let PopulationSource::Files(files) = source { &files[..] } else { &[] };
        let stamp = (
            source.clone(),
            files.iter().map(|(path, _)| path.metadata().and_then(|own| own.modified()).ok()).collect(),
        );
        let kept = match self.population.take().filter(|(own, _)| *own == stamp) {
            Some(kept) => kept,
            None => (stamp, source.load()?.into()),
        };
        Ok(self.population.insert(kept).1.clone())
    }

    fn study(&mut self, scene: &Scene) -> Result<(), Diagnostic> {
        let settings = Settings::of(scene.environment())?;
        let study = Study::new(scene, &settings, self.population(&settings.population)?)?;
        let (fingerprint, total, shared) = (study.fingerprint(), study.population.len(), &self.shared);
        self.last
            .take_if(|own| own.fingerprint != fingerprint || !Arc::ptr_eq(&own.findings.population, &study.population));
        let fresh =
            || Kept { fingerprint, findings: Findings::new(study.population.clone()), judged: 0, concluded: None };
        let kept = self.last.get_or_insert_with(fresh);
        let publish = |findings: &Findings| {
            let found = Some((findings.summary().into(), study.population.clone()));
            let outlook = &mut shared.mailbox().outlook;
            (outlook.found, outlook.error) = (found, None);
        };
        let tell = |label: &str, share: f64, may_stop: bool| {
            let mut mailbox = shared.mailbox();
            mailbox.outlook.work = Some((label.to_owned(), share));
            let is_overtaken = mailbox.is_closed || may_stop && mailbox.next.is_some();
            if is_overtaken { Err(Diagnostic::error("the scene has changed")) } else { Ok(()) }
        };
        while kept.judged < total {
            let first = FIRST_SAMPLE[usize::from(study.is_on_timeline() || settings.is_thorough)];
            let (done, count) = (kept.judged, kept.judged.max(first).min(total - kept.judged));
            let people: Vec<_> = study.population.spread_order().skip(done).take(count).collect();
            let mut progress =
                |label: &str, share| tell(label, (done as f64 + share * count as f64) / total as f64, done > 0);
            study.judge(people.into_iter(), &mut kept.findings, &mut progress)?;
            kept.judged += count;
            publish(&kept.findings);
        }
        if kept.concluded.as_ref() != Some(&settings) {
            (kept.concluded, kept.findings.sweep) = (None, None);
            publish(&kept.findings);
            study.conclude(&mut kept.findings, &mut |label, share| tell(label, share, true))?;
            kept.concluded = Some(settings);
        }
        publish(&kept.findings);
        Ok(())
    }
}
