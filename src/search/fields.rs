//! What a query says of a hit, beyond its place.

use std::borrow::Cow;
use std::sync::Arc;

use super::list::PatternList;

/// The fields that a search adds to a hit's place and text.
#[derive(Clone, Debug, Default)]
pub struct Extras {
    pub has_strand: bool,
    /// What each pattern or peak is called.
    pub labels: Option<Arc<PatternList>>,
    pub has_distance: bool,
    pub has_score: bool,
    /// Those that the query works out for each hit, in order.
    pub notes: Vec<(String, FieldKind)>,
}

/// A hit's values for [`Extras::notes`].
pub type Notes = Vec<Option<Value<'static>>>;

/// Which variant of [`Value`] a field has.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum FieldKind {
    /// [`Value::Text`].
    Text,
    /// [`Value::Integer`].
    Integer,
    /// [`Value::Decimal`].
    Decimal,
    /// [`Value::Bytes`].
    Bytes,
}

/// The value of one field for one hit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value<'a> {
    /// A name or some symbols.
    Text(Cow<'a, str>),
    /// A position, a count or a score. Only a score can pass the range of `i64`.
    Integer(i128),
    /// A mass or an error.
    Decimal(f64),
    /// A record as it stood in its file.
    Bytes(&'a [u8]),
}
