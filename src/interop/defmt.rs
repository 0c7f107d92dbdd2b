//! Maps and sets as defmt logs them, which is as `Debug` shows them. Errors, counters and shapes
//! derive it where they are defined.

use defmt::{Format, Formatter, write};

use crate::map::MapBase;
use crate::set::SetBase;
use crate::storage::Storage;

fn braced<T>(f: Formatter<'_>, items: impl Iterator<Item = T>, show: impl Fn(T)) {
    write!(f, "{{");
    for (index, item) in items.enumerate() {
        if index > 0 {
            write!(f, ", ");
        }
        show(item);
    }
    write!(f, "}}");
}

impl<K: Format, V: Format, A: Storage<K, V> + ?Sized, B, const MULTI: bool> Format
    for MapBase<K, V, A, B, MULTI>
{
    fn format(&self, f: Formatter<'_>) {
        braced(f, self.iter(), |(key, value)| write!(f, "{}: {}", key, value));
    }
}

impl<K: Format, A: Storage<K, ()> + ?Sized, B> Format for SetBase<K, A, B> {
    fn format(&self, f: Formatter<'_>) {
        braced(f, self.iter(), |key| write!(f, "{}", key));
    }
}
