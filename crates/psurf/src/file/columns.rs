//! Columns of numbers, rearranged so that zlib can shrink them. Every bit comes back.
//!
//! Neighbours in a mesh are near each other, so a number is made a whole one and stored as its difference from the one
//! before. The bytes of like significance are then put together, since the high ones hardly vary.

use std::collections::HashMap;
use std::io::{self, Read, Write};

/// The most decimal places that are tried.
const MOST_PLACES: u8 = 9;
const SINGLE: u8 = 32;
const DOUBLE: u8 = 64;

pub(super) fn damaged() -> io::Error {
    io::ErrorKind::InvalidData.into()
}

/// One byte that says how many bytes each has, then the lowest byte of each, and so on up.
fn write_planes(out: &mut impl Write, values: &[u64]) -> io::Result<()> {
    let width = values.iter().fold(1, |all, value| all | value).ilog2() as u8 / 8 + 1;
    out.write_all(&[width])?;
    (0..width).try_for_each(|plane| {
        out.write_all(&values.iter().map(|value| (value >> (8 * plane)) as u8).collect::<Vec<_>>())
    })
}

fn read_planes(from: &mut impl Read, count: usize) -> io::Result<Vec<u64>> {
    let width @ 1..=8 = read_byte(from)? else { return Err(damaged()) };
    let (mut values, mut bytes) = (vec![0; count], vec![0; count]);
    for plane in 0..width {
        from.read_exact(&mut bytes)?;
        values.iter_mut().zip(&bytes).for_each(|(value, &byte)| *value |= u64::from(byte) << (8 * plane));
    }
    Ok(values)
}

fn read_byte(from: &mut impl Read) -> io::Result<u8> {
    let mut byte = [0];
    from.read_exact(&mut byte).map(|()| byte[0])
}

/// Differences of 0, -1, 1, -2 and so on are stored as 0, 1, 2, 3.
pub(super) fn write_integers(out: &mut impl Write, values: impl IntoIterator<Item = i64>) -> io::Result<()> {
    let mut previous = 0;
    let steps = values.into_iter().map(|value| value.wrapping_sub(std::mem::replace(&mut previous, value)));
    write_planes(out, &steps.map(|step| ((step << 1) ^ (step >> 63)) as u64).collect::<Vec<_>>())
}

pub(super) fn read_integers(from: &mut impl Read, count: usize) -> io::Result<Vec<i64>> {
    let mut sum = 0_i64;
    let summed = read_planes(from, count)?.into_iter().map(|step| {
        sum = sum.wrapping_add((step >> 1) as i64 ^ -((step & 1) as i64));
        sum
    });
    Ok(summed.collect())
}

/// A negative number is the complement of its magnitude's, which keeps the order and gives -0 a place of its own.
fn to_whole(number: f64, form: u8) -> i64 {
    let magnitude = match form {
        DOUBLE => number.abs().to_bits() as i64,
        SINGLE => (number.abs() as f32).to_bits().into(),
        places => (number.abs() * power_of_ten(places)).round() as i64,
    };
    if number.is_sign_negative() { !magnitude } else { magnitude }
}

fn from_whole(whole: i64, form: u8) -> f64 {
    let magnitude = if whole < 0 { !whole } else { whole };
    let number = match form {
        DOUBLE => f64::from_bits(magnitude as u64),
        SINGLE => f32::from_bits(magnitude as u32).into(),
        places => magnitude as f64 / power_of_ten(places),
    };
    if whole < 0 { -number } else { number }
}

fn power_of_ten(places: u8) -> f64 {
    10_u32.pow(places.into()).into()
}

/// The shortest form that holds them all: a count of decimal places, or single or double precision.
fn form_for(numbers: impl Iterator<Item = f64> + Clone) -> u8 {
    let holds = |&form: &u8| numbers.clone().all(|it| from_whole(to_whole(it, form), form).to_bits() == it.to_bits());
    (0..=MOST_PLACES).chain([SINGLE]).find(holds).unwrap_or(DOUBLE)
}

/// For each row, 0 if it is new, or else how many new rows ago it was; then each column of the new ones.
pub(super) fn write_rows<const N: usize>(out: &mut impl Write, rows: &[[f64; N]]) -> io::Result<()> {
    let forms: [u8; N] = std::array::from_fn(|column| form_for(rows.iter().map(|row| row[column])));
    // A short decimal on its own takes less room than a reference to it would.
    let finds_repeats = N > 1 || forms[0] > MOST_PLACES;
    let (mut seen, mut new_rows) = (HashMap::new(), Vec::new());
    let mut reference = |row: &[f64; N]| {
        let next = new_rows.len();
        let first = if finds_repeats { *seen.entry(row.map(f64::to_bits)).or_insert(next) } else { next };
        new_rows.extend((first == next).then_some(*row));
        (next - first) as u64
    };
    write_planes(out, &rows.iter().map(&mut reference).collect::<Vec<_>>())?;
    forms.into_iter().enumerate().try_for_each(|(column, form)| {
        out.write_all(&[form])?;
        write_integers(out, new_rows.iter().map(|row| to_whole(row[column], form)))
    })
}

pub(super) fn read_rows<const N: usize>(from: &mut impl Read, count: usize) -> io::Result<Vec<[f64; N]>> {
    let references = read_planes(from, count)?;
    let mut new_rows = vec![[0.0; N]; references.iter().filter(|&&ago| ago == 0).count()];
    for column in 0..N {
        let form @ (..=MOST_PLACES | SINGLE | DOUBLE) = read_byte(from)? else { return Err(damaged()) };
        let wholes = read_integers(from, new_rows.len())?;
        new_rows.iter_mut().zip(wholes).for_each(|(row, whole)| row[column] = from_whole(whole, form));
    }
    let mut used = 0_u64;
    let row = |ago: u64| {
        let index = used.checked_sub(ago).ok_or_else(damaged)?;
        used += u64::from(ago == 0);
        Ok(new_rows[index as usize])
    };
    references.into_iter().map(row).collect()
}
