//! Pictures in memory, decoded from PNG and encoded to it.

use std::io::{self, BufRead, Cursor, Seek};
use std::path::{Path, PathBuf};

use crate::wording::words;

/// The most pixels that one picture, or a whole atlas, may have.
pub const MOST_PIXELS: u64 = 8192 * 8192;

/// A decoded picture.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pixels {
    pub width: usize,
    pub height: usize,
    /// Red, green, blue and alpha (not premultiplied) for each pixel, row by row from the top.
    pub rgba: Vec<[u8; 4]>,
}

/// Which picture could not be read, and why.
#[derive(Debug, thiserror::Error)]
#[error("{}", words::plain(&format!("the picture {} cannot be read: {cause}", path.display())))]
pub struct PictureError {
    pub path: PathBuf,
    pub cause: PictureFault,
}

/// What is wrong with a picture's file.
#[derive(Debug, thiserror::Error)]
pub enum PictureFault {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("it is not a file")]
    NotAFile,
    #[error("its name is not Unicode")]
    NameNotUnicode,
    #[error("it is not a sound PNG file: {0}")]
    BadHeader(png::DecodingError),
    #[error(transparent)]
    BadPixels(png::DecodingError),
    #[error("it has {width}×{height} pixels, more than the limit of 8192×8192")]
    TooLarge { width: u32, height: u32 },
}

impl PictureFault {
    /// Adds the path of the picture that has this fault.
    pub fn of(self, path: &Path) -> PictureError {
        PictureError { path: path.into(), cause: self }
    }
}

/// Reads a PNG file as far as its first pixel. A picture that is too large is refused here, before
/// any memory is set aside for it.
fn open<R: BufRead + Seek>(png: R) -> Result<png::Reader<R>, PictureFault> {
    let mut decoder = png::Decoder::new(png);
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let (width, height) = decoder.read_header_info().map_err(PictureFault::BadHeader)?.size();
    if u64::from(width) * u64::from(height) > MOST_PIXELS {
        return Err(PictureFault::TooLarge { width, height });
    }
    decoder.read_info().map_err(PictureFault::BadHeader)
}

/// Reads the width and height of a PNG file without decoding its pixels.
pub fn picture_size(png: impl BufRead + Seek) -> Result<(u32, u32), PictureFault> {
    Ok(open(png)?.info().size())
}

impl Pixels {
    /// Decodes the bytes of a PNG file. `path` serves only to name the picture in an error.
    pub fn decode(png: &[u8], path: &Path) -> Result<Self, PictureError> {
        let mut reader = open(Cursor::new(png)).map_err(|fault| fault.of(path))?;
        let mut bytes = vec![0; reader.output_buffer_size().unwrap_or(0)];
        let frame = reader
            .next_frame(&mut bytes)
            .map_err(|error| PictureFault::BadPixels(error).of(path))?;
        let pixel = |samples: &[u8]| match *samples {
            [red, green, blue, alpha] => [red, green, blue, alpha],
            [red, green, blue] => [red, green, blue, 255],
            [grey, alpha] => [grey, grey, grey, alpha],
            _ => [samples[0], samples[0], samples[0], 255],
        };
        let rgba = bytes[..frame.buffer_size()]
            .chunks_exact(frame.color_type.samples())
            .map(pixel)
            .collect();
        Ok(Self { width: frame.width as usize, height: frame.height as usize, rgba })
    }

    /// Encodes the picture as a PNG file.
    pub fn png(&self) -> Result<Vec<u8>, png::EncodingError> {
        let mut bytes = Cursor::new(Vec::new());
        let mut encoder = png::Encoder::new(&mut bytes, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Rgba);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(self.rgba.as_flattened())?;
        writer.finish()?;
        Ok(bytes.into_inner())
    }

    /// Shrinks the picture until neither side is longer than `most`, by keeping every nth pixel.
    pub fn thumbnail(&self, most: usize) -> Self {
        let step = self.width.max(self.height).div_ceil(most);
        let rows = self.rgba.chunks(self.width).step_by(step);
        let rgba = rows.flat_map(|row| row.iter().copied().step_by(step)).collect();
        Self { width: self.width.div_ceil(step), height: self.height.div_ceil(step), rgba }
    }
}
