//! The job files of the cut-list tool CutSolver.

use serde::de::value::SeqAccessDeserializer;
use serde::de::{Error, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::instance::{each, length};
use crate::error::Result;
use crate::input::account::Account;
use crate::input::build::cutting::{Draft, Item};
use crate::input::place::Place;
use crate::problems::Instance;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Job {
    #[serde(default)]
    cut_width: f64,
    #[serde(default)]
    stocks: Vec<Size>,
    /// The one stock length of an older job.
    max_length: Option<f64>,
    #[serde(alias = "target_sizes", deserialize_with = "list_or_map")]
    required: Vec<Size>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Size {
    name: Option<String>,
    length: f64,
    quantity: Option<u64>,
}

/// The oldest jobs have a map from each length to its quantity.
fn list_or_map<'de, D: Deserializer<'de>>(source: D) -> std::result::Result<Vec<Size>, D::Error> {
    struct Sizes;
    impl<'de> Visitor<'de> for Sizes {
        type Value = Vec<Size>;

        fn expecting(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
            out.write_str("a list of sizes, or a map from lengths to quantities")
        }

        fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> std::result::Result<Vec<Size>, A::Error> {
            Vec::deserialize(SeqAccessDeserializer::new(list))
        }

        fn visit_map<A: MapAccess<'de>>(
            self,
            mut map: A,
        ) -> std::result::Result<Vec<Size>, A::Error> {
            let mut sizes = Vec::new();
            while let Some((key, quantity)) = map.next_entry::<String, u64>()? {
                let length = key
                    .trim()
                    .parse()
                    .map_err(|_| A::Error::custom("this key is not a length"))?;
                sizes.push(Size {
                    name: None,
                    length,
                    quantity: Some(quantity),
                });
            }
            Ok(sizes)
        }
    }
    source.deserialize_any(Sizes)
}

pub(super) fn read(mut job: Job, account: &mut Account) -> Result<Instance> {
    account.format = "CutSolver job".into();
    let item = |size: Size, place| {
        let label = size.name.filter(|name| !name.is_empty());
        Ok(Item {
            label,
            ..Item::new(place, length(size.length, None)?, size.quantity)
        })
    };
    job.stocks.extend(job.max_length.map(|length| Size {
        name: None,
        length,
        quantity: None,
    }));
    let kerf =
        length(job.cut_width, None).map_err(|cause| Place::Named("cut_width").error(cause))?;
    Draft {
        kerf,
        ..Draft::new(
            each("required", job.required, item)?,
            each("stocks", job.stocks, item)?,
        )
    }
    .build(account)
}
