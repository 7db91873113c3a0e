//! Groups identical items, so that the tray can show each group as one row.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::document::Document;

/// Items that have the same size, name, picture and `rotate` setting.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// The items' indices, in the document's order. There is always at least one.
    pub items: Vec<usize>,
    /// The rank of the items' size among the document's different sizes, where 0 is the largest.
    /// The rank decides the items' colour.
    pub shade: usize,
}

/// Groups all the document's items, placed or not, with the largest first.
pub fn groups(document: &Document) -> Vec<Group> {
    let mut alike = BTreeMap::<_, Vec<usize>>::new();
    for (item, entry) in document.items.iter().enumerate() {
        let size = Reverse((entry.size.area(), entry.size.width));
        alike
            .entry((
                size,
                entry.name.as_deref(),
                entry.rotate,
                entry.image.as_ref().map(|image| &image.path),
            ))
            .or_default()
            .push(item);
    }
    let (mut shades, mut last_size) = (0, None);
    let group = |((size, _, _, _), items)| {
        shades += usize::from(last_size.replace(size) != Some(size));
        Group { items, shade: shades - 1 }
    };
    alike.into_iter().map(group).collect()
}
