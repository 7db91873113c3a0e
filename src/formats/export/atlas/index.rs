//! The atlas's JSON file. It says twice where each picture is: in Packlab's own `sprites`, and in
//! the `frames` and `meta` of TexturePacker's "JSON (Hash)" format, which game engines read.

use serde::{Serialize, Serializer};
use serde_json::{Map, Value, json};

const VERSION: u64 = 1;
/// The top-level fields, in the order in which they are written.
const FIELDS: [&str; 8] =
    ["version", "image", "width", "height", "padding", "sprites", "frames", "meta"];
/// How many of [`FIELDS`] every release has written.
const FIRST_FIELDS: usize = 6;

/// What is known of an atlas besides its pixels.
#[derive(Serialize)]
pub struct Index<'a> {
    /// The file name of the atlas's PNG.
    pub image: &'a str,
    pub width: usize,
    pub height: usize,
    /// The gap between pictures, in pixels.
    pub padding: usize,
    pub sprites: Vec<Sprite>,
}

/// Where one picture lies in the atlas, in pixels. Unlike on the board, y is measured down from the
/// top.
#[derive(Serialize)]
pub struct Sprite {
    pub name: String,
    pub x: usize,
    pub y: usize,
    pub width: usize,
    pub height: usize,
    /// Whether the picture lies turned clockwise by 90°.
    pub rotated: bool,
}

impl Sprite {
    /// The picture's width and height when it is not turned.
    pub fn upright(&self) -> (usize, usize) {
        if self.rotated { (self.height, self.width) } else { (self.width, self.height) }
    }

    /// The sprite's entry in `frames`. There, even a turned picture has its upright size.
    fn frame(&self) -> Value {
        let (w, h) = self.upright();
        json!({
            "frame": {"x": self.x, "y": self.y, "w": w, "h": h},
            "rotated": self.rotated,
            "trimmed": false,
            "spriteSourceSize": {"x": 0, "y": 0, "w": w, "h": h},
            "sourceSize": {"w": w, "h": h},
        })
    }
}

#[derive(Serialize)]
struct File<'a> {
    version: u64,
    #[serde(flatten)]
    index: &'a Index<'a>,
    #[serde(serialize_with = "frames_by_name")]
    frames: &'a [Sprite],
    meta: Value,
}

fn frames_by_name<S: Serializer>(sprites: &[Sprite], out: S) -> Result<S::Ok, S::Error> {
    out.collect_map(sprites.iter().map(|sprite| (&sprite.name, sprite.frame())))
}

impl Index<'_> {
    pub fn json(&self) -> serde_json::Result<String> {
        let meta = json!({
            "app": "Packlab",
            "image": self.image,
            "format": "RGBA8888",
            "size": {"w": self.width, "h": self.height},
            "scale": "1",
        });
        let file = File { version: VERSION, index: self, frames: &self.sprites, meta };
        Ok(serde_json::to_string_pretty(&file)? + "\n")
    }
}

/// Whether the text is an atlas's JSON from this or an earlier release, with no field added at its
/// top level.
pub fn is_own(text: &str) -> bool {
    serde_json::from_str::<Map<String, Value>>(text).is_ok_and(|fields| {
        FIELDS[..FIRST_FIELDS].iter().all(|&name| fields.contains_key(name))
            && fields.keys().all(|name| FIELDS.contains(&name.as_str()))
    })
}
