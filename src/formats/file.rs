//! Gets the bytes of an input file, up to the size limit.

use std::io::Read;
use std::path::Path;

use super::disk;
use super::error::ReadError;

const MOST_MEGABYTES: u64 = 32;

/// Reads a file whole. A folder gives no bytes: [`super::load`] reads its pictures.
pub fn read_file(path: &Path) -> Result<Vec<u8>, ReadError> {
    if disk::is_folder(path) {
        return Ok(Vec::new());
    }
    read_bytes(disk::open(path)?)
}

/// Reads a stream, such as standard input, to its end.
pub fn read_bytes(source: impl Read) -> Result<Vec<u8>, ReadError> {
    let (mut bytes, most) = (Vec::new(), MOST_MEGABYTES << 20);
    source.take(most + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > most {
        return Err(ReadError::TooLarge { megabytes: MOST_MEGABYTES });
    }
    Ok(bytes)
}
