//! A workbook's container: a zip file of XML parts that refer to one another.

use super::Outcome;
use pantin_files::decode_text;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use rawzip::{CompressionMethod, ZipArchive, ZipSliceArchive};
use std::io::Read;

/// Of the parts that are unpacked and the text that is made of them, together.
const MOST_BYTES: usize = 512 << 20;

/// How many more bytes a workbook may take.
pub(super) struct Room(usize);

impl Room {
    pub(super) fn take(&mut self, bytes: usize) -> Outcome<()> {
        let too_large = || format!("it unpacks to over the limit of {} MiB; save its people as CSV", MOST_BYTES >> 20);
        self.0 = self.0.checked_sub(bytes).ok_or_else(too_large)?;
        Ok(())
    }
}

pub(super) struct Package<'a> {
    archive: ZipSliceArchive<&'a [u8]>,
    pub(super) room: Room,
}

pub(super) struct Link {
    pub(super) id: String,
    /// The last part of its type's address, which the two editions of the format share.
    pub(super) kind: String,
    pub(super) path: String,
}

impl<'a> Package<'a> {
    pub(super) fn open(bytes: &'a [u8]) -> Outcome<Self> {
        Ok(Self { archive: ZipArchive::from_slice(bytes)?, room: Room(MOST_BYTES) })
    }

    pub(super) fn text(&mut self, path: &str) -> Outcome<String> {
        let mut entries = self.archive.entries();
        while let Some(entry) = entries.next_entry()? {
            if entry
                .file_path()
                .try_normalize()
                .is_ok_and(|name| AsRef::<str>::as_ref(&name).eq_ignore_ascii_case(path))
            {
                let stored = self.archive.get_entry(entry.wayfinder())?;
                let reader: Box<dyn Read> = match entry.compression_method() {
                    CompressionMethod::STORE => Box::new(stored.data()),
                    _ => Box::new(flate2::bufread::DeflateDecoder::new(stored.data())),
                };
                let mut bytes = Vec::new();
                stored.verifying_reader(reader).take(self.room.0 as u64 + 1).read_to_end(&mut bytes)?;
                self.room.take(bytes.len())?;
                return Ok(decode_text(&bytes));
            }
        }
        Err(format!("it has no part `{path:.100}`").into())
    }

    /// The parts that one refers to.
    pub(super) fn links(&mut self, path: &str) -> Outcome<Vec<Link>> {
        let (folder, name) = path.split_at(path.rfind('/').map_or(0, |slash| slash + 1));
        let text = self.text(&format!("{folder}_rels/{name}.rels"))?;
        let mut links = Vec::new();
        walk(&text, |piece| {
            if let Piece::Start("Relationship", tag) = piece {
                let [id, kind, target] =
                    ["Id", "Type", "Target"].map(|name| tag.get(name).map(Option::unwrap_or_default));
                let (target, kind) = (target?, kind?.rsplit('/').next().unwrap_or_default().to_owned());
                let path = target.strip_prefix('/').map_or_else(|| format!("{folder}{target}"), str::to_owned);
                links.push(Link { id: id?, kind, path });
            }
            Ok(())
        })?;
        Ok(links)
    }
}

/// Names are without their prefixes.
pub(super) enum Piece<'a> {
    Start(&'a str, Tag<'a>),
    Text(&'a str),
    End(&'a str),
}

pub(super) struct Tag<'a>(&'a BytesStart<'a>);

impl Tag<'_> {
    pub(super) fn get(&self, name: &str) -> Outcome<Option<String>> {
        let found =
            self.0.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == name.as_bytes());
        found.map(|attribute| Ok(unescape(str::from_utf8(&attribute.value)?)?.into_owned())).transpose()
    }
}

/// A piece at a time, since a sheet as a tree would take many times its size.
pub(super) fn walk(xml: &str, mut visit: impl FnMut(Piece) -> Outcome<()>) -> Outcome<()> {
    let mut reader = quick_xml::Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    loop {
        match reader.read_event()? {
            Event::Start(tag) => visit(Piece::Start(str::from_utf8(tag.local_name().into_inner())?, Tag(&tag)))?,
            Event::End(tag) => visit(Piece::End(str::from_utf8(tag.local_name().into_inner())?))?,
            Event::Text(text) => visit(Piece::Text(str::from_utf8(&text)?))?,
            Event::CData(text) => visit(Piece::Text(str::from_utf8(&text)?))?,
            Event::GeneralRef(name) => visit(Piece::Text(&unescape(&format!("&{};", str::from_utf8(&name)?))?))?,
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
