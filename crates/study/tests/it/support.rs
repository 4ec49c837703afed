use glam::{DAffine3, DVec3};
use pantin_files::{Diagnostic, Source};
use pantin_manikin::{Body, Sex};
use pantin_psurf::Psurf;
use pantin_sim::{Puppet, Scene, Side, SimError, Target};
use pantin_study::{Findings, Population, Settings, Study};
use peabody::{Figure, FigureId, Geometry, Name, SiteId};

/// A scene with a human in it, and the settings to study it with.
pub(crate) struct Workplace {
    pub(crate) scene: Scene,
    pub(crate) human: FigureId,
    pub(crate) settings: Settings,
}

pub(crate) fn quietly(_: &str, _: f64) -> Result<(), Diagnostic> {
    Ok(())
}

pub(crate) fn table(text: &str) -> Population {
    Population::of_tables(&[(Source::new("crew.csv", text), None)]).unwrap()
}

/// A small woman, a middling one and a tall man.
pub(crate) fn three() -> Population {
    table("name,sex,stature (cm),mass (kg)\nsmall,f,148,48\nmiddling,f,165,65\ntall,m,195,95\n")
}

impl Workplace {
    pub(crate) fn new() -> Self {
        let (mut scene, body) = (Scene::default(), Body::percentile(Sex::Female, 50.0).unwrap());
        let human = scene.edit(|environment| environment.add_figure(body.skeleton(Name::legalize("ada")))).unwrap();
        Self { scene, human, settings: Settings::default() }
    }

    pub(crate) fn reaching(goal: DVec3) -> Self {
        let mut workplace = Self::new();
        workplace.direct(|puppet| puppet.move_hand(Side::Right, Target::Point(goal)));
        workplace
    }

    pub(crate) fn direct(&mut self, act: impl FnOnce(&mut Puppet) -> Result<(), SimError>) {
        self.scene.edit(|environment| act(&mut Puppet::new(environment, self.human)?)).unwrap();
        self.scene.settle();
    }

    /// A box round `center`. Gives its site `spot`, which is `offset` from there.
    pub(crate) fn add_box(&mut self, name: &str, center: DVec3, size: DVec3, offset: DVec3) -> SiteId {
        let mut figure = Figure::new(Name::legalize(name));
        let segment = figure.add_segment(Name::legalize(name)).unwrap();
        figure.segment_mut(segment).unwrap().geometry = Some(Geometry::generated(Psurf::cuboid(size).unwrap()));
        let site = figure.add_site(segment, Name::legalize("spot"), DAffine3::from_translation(offset)).unwrap();
        figure.set_location(DAffine3::from_translation(center));
        self.scene.edit(|environment| environment.add_figure(figure)).unwrap().part(site)
    }

    pub(crate) fn study(&self, population: Population) -> Study {
        Study::new(&self.scene, &self.settings, population.into()).unwrap()
    }

    pub(crate) fn run(&self, population: Population) -> Findings {
        self.study(population).run(&mut quietly).unwrap()
    }

    /// `flat`, `tiptoe` or the reason for failing, for each of the [`three`].
    pub(crate) fn outcomes(&self) -> [String; 3] {
        let findings = self.run(three());
        [0, 1, 2].map(|index| match findings.verdict(index).unwrap() {
            pantin_study::Verdict::Accommodated { on_tiptoe, .. } => if *on_tiptoe { "tiptoe" } else { "flat" }.into(),
            pantin_study::Verdict::Excluded(fault) => fault.cause.text.clone(),
        })
    }
}
