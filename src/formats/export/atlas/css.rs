//! The atlas's style sheet, which has a class for each sprite.

use std::collections::HashSet;

use super::index::{Index, Sprite};

/// How the first rule begins. The PNG's URL follows.
const OPENING: &str = ".sprite { display: inline-block; background: url(\"";

/// Writes the style sheet. Names and the URL are escaped, so none can break out of its rule.
pub fn write(index: &Index) -> String {
    let mut css = format!("{OPENING}{}\") no-repeat; }}\n", url(index.image));
    for (sprite, class) in index.sprites.iter().zip(class_names(&index.sprites)) {
        let Sprite { x, y, width, height, .. } = *sprite;
        let selector = format!(".sprite-{}", escaped(&class));
        let cut =
            format!("width: {width}px; height: {height}px; background-position: -{x}px -{y}px;");
        if !sprite.rotated {
            css += &format!("{selector} {{ {cut} }}\n");
            continue;
        }
        // A background cannot be turned, and turning the element would leave its box lying on its
        // side. So the element has the upright size and draws nothing, and a child is turned in it.
        // The margin gives the child the element's width, or right-to-left text would shift it.
        let margin = height as i64 - width as i64;
        css += &format!(
            "{selector} {{ width: {height}px; height: {width}px; background-size: 0; }}\n\
             {selector}::before {{ content: \"\"; display: block; background-image: inherit; {cut} \
             margin-right: {margin}px; transform-origin: 0 0; \
             transform: translateY({width}px) rotate(-90deg); }}\n"
        );
    }
    css
}

/// What follows `sprite-` in each sprite's class. White space would split the class in two in HTML,
/// so it becomes `-`. If another sprite has the resulting name, a number is added.
fn class_names(sprites: &[Sprite]) -> Vec<String> {
    let mut taken: HashSet<String> = sprites.iter().map(|sprite| sprite.name.clone()).collect();
    let class_of = |sprite: &Sprite| {
        let joined = sprite.name.replace(|c: char| c.is_ascii_whitespace(), "-");
        let (mut class, mut number) = (joined.clone(), 1);
        while joined != sprite.name && !taken.insert(class.clone()) {
            number += 1;
            class = format!("{joined}-{number}");
        }
        class
    };
    sprites.iter().map(class_of).collect()
}

fn is_plain(c: char) -> bool {
    c.is_ascii_alphanumeric() || "-_".contains(c)
}

fn escaped(class: &str) -> String {
    let part = |c| if is_plain(c) { c.into() } else { format!("\\{:06x}", u32::from(c)) };
    class.chars().map(part).collect()
}

fn url(file_name: &str) -> String {
    let part = |byte: u8| match char::from(byte) {
        c if is_plain(c) || c == '.' => c.into(),
        _ => format!("%{byte:02X}"),
    };
    file_name.bytes().map(part).collect()
}

/// Whether the text is an atlas's style sheet from this or an earlier release, with no other rule
/// added to it.
pub fn is_own(text: &str) -> bool {
    let is_sprite_rule = |line: &str| {
        line.strip_prefix(".sprite-").is_some_and(|rest| {
            rest.contains(" { width: ") || rest.contains("::before { content: \"\"; ")
        })
    };
    let mut lines = text.lines().filter(|line| !line.trim().is_empty());
    lines.next().is_some_and(|first| first.starts_with(OPENING)) && lines.all(is_sprite_rule)
}
