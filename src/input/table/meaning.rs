//! The kinds of table, and the meanings that their columns can have.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::input) enum Kind {
    /// Pieces, stock, or a setting of the saw.
    Cutting,
    /// Legs, or airports.
    Crew,
    /// A row for each agent, each job, or each pair of them.
    Assignment,
    /// A row for each pairing, and a column for each flight.
    Pairings,
    /// A matrix or a vector of an assignment problem. It has one meaning, and each row starts with its name.
    Array,
}

macro_rules! meanings {
    ($($meaning:ident $name:literal,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(in crate::input) enum Meaning { $($meaning,)+ }

        impl Meaning {
            const ALL: &[Self] = &[$(Self::$meaning,)+];

            pub fn name(self) -> &'static str {
                match self { $(Self::$meaning => $name,)+ }
            }
        }
    };
}

meanings! {
    Length "length", Inches "inches", LengthWithSection "length with section", Unit "unit",
    Quantity "quantity", Multiplier "multiplier",
    Label "label", LabelWithSection "label with section", Section "section",
    StockLength "stock length", StockCount "stock count", PieceOrStock "piece or stock",
    Kerf "kerf", Trim "trim", OneTrim "trim at one end",
    Id "id", From "from", To "to", Departure "departure", Arrival "arrival", Duration "duration",
    DepartureDate "departure date", ArrivalDate "arrival date", Month "month", Year "year",
    DepartureMinute "departure minute", ArrivalMinute "arrival minute", Weekdays "days of operation",
    DepartureOffset "departure offset", ArrivalOffset "arrival offset", Crews "crews",
    Airport "airport", Base "base", Offset "offset",
    Agent "agent", Job "job", Profit "profit", Use "use", Capacity "capacity",
    Flight "flight", Cost "cost", Enabled "enabled", Cancelled "cancelled", Ignore "ignore",
}

use Meaning::*;

/// The meanings of an assignment problem's numbers.
pub(in crate::input) const FIGURES: [Meaning; 4] = [Cost, Profit, Use, Capacity];

impl Kind {
    pub fn meanings(self) -> Vec<Meaning> {
        let range = |first: Meaning, last: Meaning| &Meaning::ALL[first as usize..=last as usize];
        match self {
            Self::Cutting => [range(Length, OneTrim), range(Cost, Ignore)].concat(),
            Self::Crew => [range(Id, Offset), range(Enabled, Ignore)].concat(),
            Self::Assignment => [range(Agent, Capacity), range(Cost, Ignore)].concat(),
            Self::Pairings => vec![Label, Cost, Flight, Ignore],
            Self::Array => vec![Cost, Profit, Use, Capacity, Ignore],
        }
    }
}

impl Meaning {
    pub fn named(name: &str) -> Option<Self> {
        let letters = |name: &str| name.to_lowercase().replace([' ', '-', '_'], "");
        let name = letters(name);
        Self::ALL
            .iter()
            .copied()
            .find(|meaning| letters(meaning.name()) == name)
    }

    /// Whether several columns may have it.
    pub fn may_repeat(self) -> bool {
        matches!(
            self,
            Ignore | Section | OneTrim | Weekdays | Flight | Enabled | Cancelled
        )
    }

    /// What completes "it is …".
    pub fn in_words(self) -> String {
        match self {
            Ignore => "irrelevant".into(),
            Label => "a label".into(),
            Section => "a cross-section, with stock of its own".into(),
            LabelWithSection => "naming cross-sections, each with stock of its own".into(),
            LengthWithSection => "the length, beside its cross-section".into(),
            Multiplier => "a number by which the quantity is multiplied".into(),
            Trim => "the trim at each end of a log".into(),
            From => "the airport of departure".into(),
            To => "the airport of arrival".into(),
            Crews => "the number of crews".into(),
            Enabled => "marking the rows that count".into(),
            Cancelled => "marking the rows that do not count".into(),
            _ => format!("the {}", self.name()),
        }
    }
}

/// What may stand in brackets after a meaning, besides a unit of length.
pub(super) const HOURS: &str = "hours";
pub(super) const MINUTES: &str = "minutes";
pub(super) const HHMM: &str = "hhmm";
pub(super) const DAYS: &str = "days";
pub(super) const FILLED_DOWN: &str = "filled down";
pub(super) const ROW_PER_AGENT: &str = "row per agent";
pub(super) const ROW_PER_JOB: &str = "row per job";

impl Meaning {
    /// The units, or other forms, that its column may be given.
    pub fn units(self) -> &'static [&'static str] {
        match self {
            Length | LengthWithSection | StockLength | Kerf | Trim | OneTrim => {
                &["mm", "cm", "m", "in", "ft"]
            }
            Departure | Arrival => &[HOURS, HHMM, MINUTES, DAYS],
            Duration | DepartureOffset | ArrivalOffset | Offset => &[HOURS, HHMM, MINUTES],
            Section => &[FILLED_DOWN],
            Cost | Profit | Use => &[ROW_PER_AGENT, ROW_PER_JOB],
            _ => &[],
        }
    }
}
