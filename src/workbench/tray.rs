//! The rows of the tray: items that are alike, together.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::document::Document;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// Never empty, and in the document's order.
    pub items: Vec<usize>,
    /// The rank of its size among the document's, from the largest. It sets the colour.
    pub shade: usize,
}

/// Largest first.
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
