//! The records of a binary STL file.
//!
//! Each ends in two bytes that the format calls a count of further bytes. A few programs mean that, some put a colour
//! there, and others write anything.

use super::HEADER_BYTES;
use glam::Vec3;
use pantin_files::Diagnostic;
use pantin_psurf::Rgb;

const RECORD_BYTES: usize = 50;
type Record = [u8; RECORD_BYTES];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Colour([u8; 3]);

impl Colour {
    pub(super) fn rgb(self) -> Rgb {
        self.0.map(|part| f64::from(part) / 255.0).into()
    }

    pub(super) fn name(self) -> String {
        format!("rgb_{:02x}{:02x}{:02x}", self.0[0], self.0[1], self.0[2])
    }
}

pub(super) struct Binary<'a> {
    header: &'a [u8],
    /// As the header has it.
    count: usize,
    body: &'a [u8],
}

fn last_word(record: &Record) -> u16 {
    u16::from_le_bytes([record[48], record[49]])
}

impl<'a> Binary<'a> {
    pub(super) fn of(bytes: &'a [u8]) -> Option<Self> {
        let (header, rest) = bytes.split_at_checked(HEADER_BYTES)?;
        let (count, body) = rest.split_first_chunk()?;
        Some(Self { header, count: u32::from_le_bytes(*count) as usize, body })
    }

    pub(super) fn fits(&self) -> bool {
        self.count.checked_mul(RECORD_BYTES) == Some(self.body.len())
    }

    pub(super) fn triangles(
        &self,
        warn: impl FnOnce(Diagnostic),
    ) -> Result<impl Iterator<Item = ([Vec3; 3], Option<Colour>)>, Diagnostic> {
        let with_payloads = self.records_with_payloads();
        let has_colours = with_payloads.is_none();
        let records = with_payloads.map_or_else(|| self.records(warn), Ok)?;
        let label = self.header.windows(9).find_map(|bytes| bytes.strip_prefix(b"COLOR=")?.try_into().ok()).map(Colour);
        Ok(records.into_iter().map(move |record| {
            let (numbers, _) = record.as_chunks();
            let corners = [3, 6, 9].map(|at| Vec3::from([0, 1, 2].map(|axis| f32::from_le_bytes(numbers[at + axis]))));
            (corners, colour(last_word(record), label).filter(|_| has_colours))
        }))
    }

    /// Programs that stream their triangles leave the count too low, so whole records beyond it are read too.
    fn records(&self, warn: impl FnOnce(Diagnostic)) -> Result<Vec<&'a Record>, Diagnostic> {
        let (records, rest) = self.body.as_chunks();
        let mismatch = format!("the header counts {} triangles, but the file holds {}", self.count, records.len());
        if records.len() < self.count {
            return Err(Diagnostic::error(mismatch));
        }
        let used = if self.count == 0 || rest.is_empty() { records.len() } else { self.count };
        if records.len() > self.count {
            warn(Diagnostic::warning(format!("{mismatch}; {used} are read")));
        }
        Ok(records[..used].iter().collect())
    }

    /// If stepping over the further bytes that each record counts leads exactly to the end of the file.
    fn records_with_payloads(&self) -> Option<Vec<&'a Record>> {
        let (mut rest, mut records) = (Some(self.body).filter(|_| !self.fits())?, Vec::new());
        for _ in 0..self.count {
            let (record, after) = rest.split_first_chunk()?;
            rest = after.get(usize::from(last_word(record))..)?;
            records.push(record);
        }
        rest.is_empty().then_some(records)
    }
}

/// Materialise Magics puts `COLOR=` and the whole part's colour in the header, and clears the top bit of a triangle that
/// has its own. VisCAM and SolidView set that bit, and have red and blue the other way round.
fn colour(word: u16, of_part: Option<Colour>) -> Option<Colour> {
    let parts = |shifts: [u16; 3]| Colour(shifts.map(|shift| ((word >> shift & 31) * 255 / 31) as u8));
    match (of_part, word >> 15) {
        // Those that write the label and know nothing of the rest leave zeros, and do not mean black.
        (Some(_), 0) if word != 0 => Some(parts([0, 5, 10])),
        (None, 1) if word != u16::MAX => Some(parts([10, 5, 0])),
        _ => of_part,
    }
}
