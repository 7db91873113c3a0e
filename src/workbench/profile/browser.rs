//! The browser's [`Storage`], which keeps the profile's files in the page's local storage through
//! `web/src/storage.js`.

use std::io;

use wasm_bindgen::prelude::*;

use super::storage::{AtOnce, Backlog, Lock, Queue, Storage};

#[wasm_bindgen(raw_module = "./storage.js")]
extern "C" {
    #[wasm_bindgen(js_name = readStored, catch)]
    fn read_stored(name: &str) -> Result<Option<String>, js_sys::Error>;
    #[wasm_bindgen(js_name = writeStored, catch)]
    fn write_stored(name: &str, text: &str) -> Result<(), js_sys::Error>;
    #[wasm_bindgen(js_name = removeStored)]
    fn remove_stored(name: &str);
    #[wasm_bindgen(js_name = listStored)]
    fn list_stored(group: &str) -> Vec<String>;
    fn claim(name: &str) -> bool;
    fn release(name: &str);
}

fn failure(error: js_sys::Error) -> io::Error {
    io::Error::other(String::from(error.message()))
}

/// A [`Storage`] that every tab of this page shares.
pub struct LocalStorage;

impl Storage for LocalStorage {
    fn read(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        Ok(read_stored(name).map_err(failure)?.map(String::into_bytes))
    }

    fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        write_stored(name, str::from_utf8(bytes).map_err(io::Error::other)?).map_err(failure)
    }

    fn rename(&self, name: &str, names: &mut dyn Iterator<Item = String>) -> io::Result<String> {
        let bytes = self.read(name)?.ok_or(io::ErrorKind::NotFound)?;
        for candidate in names {
            if self.read(&candidate)?.is_none() {
                self.write(&candidate, &bytes)?;
                remove_stored(name);
                return Ok(candidate);
            }
        }
        Err(io::ErrorKind::AlreadyExists.into())
    }

    fn remove(&self, name: &str) {
        remove_stored(name);
    }

    fn list(&self, group: &str) -> Vec<String> {
        list_stored(group)
    }

    /// Locks nothing, because a browser has no lock that can be taken without waiting. A file is
    /// read and rewritten within one frame, and a person cannot act in two tabs in so short a time.
    fn lock(&self, _: &str) -> io::Result<Lock> {
        Ok(Box::new(()))
    }

    fn claim(&self, name: &str) -> io::Result<Lock> {
        if !claim(name) {
            return Err(io::ErrorKind::WouldBlock.into());
        }
        Ok(Box::new(Claim(name.into())))
    }

    fn describe(&self, name: &str) -> String {
        name.into()
    }

    fn queue(&self, _: Backlog) -> io::Result<Box<dyn Queue>> {
        Ok(Box::new(AtOnce))
    }
}

/// This tab's hold on the stored file of this name.
struct Claim(String);

impl Drop for Claim {
    fn drop(&mut self) {
        release(&self.0);
    }
}
