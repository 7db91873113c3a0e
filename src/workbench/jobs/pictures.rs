//! The job that decodes the items' pictures, and shrinks them for the board.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::forms::Relayed;
use super::work::Work;
use crate::formats::{PictureError, Pixels};
use crate::model::{Meter, wire};

/// Asks for a thumbnail of each of some PNG files.
#[derive(Serialize, Deserialize)]
pub struct ThumbnailRequest {
    /// Each file's name, which is used only in error messages, and its bytes.
    pub files: Vec<(String, Vec<u8>)>,
    /// The most pixels that either side of a thumbnail may have. It must be at least 1.
    pub longest_side: usize,
}

/// A picture that has been decoded and shrunk.
#[derive(Debug, Serialize, Deserialize)]
pub struct Thumbnail(#[serde(with = "wire")] pub Pixels);

/// A thumbnail or an error for each file, in the order of the request.
pub type Thumbnails = Vec<Result<Thumbnail, Relayed<PictureError>>>;

impl Work for ThumbnailRequest {
    type Reply = Thumbnails;

    fn run(self, _: &mut Meter, reply: &dyn Fn(Thumbnails)) {
        let shrink = |(name, bytes): (String, Vec<u8>)| {
            let pixels = Pixels::decode(&bytes, Path::new(&name)).map_err(Relayed::Whole)?;
            Ok(Thumbnail(pixels.thumbnail(self.longest_side)))
        };
        reply(self.files.into_iter().map(shrink).collect());
    }
}
