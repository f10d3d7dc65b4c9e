//! A picture from the bytes of a file. Its size is checked before memory is allocated for its pixels.

use std::io::Cursor;

use image::codecs::{bmp::BmpDecoder, jpeg::JpegDecoder, tga::TgaDecoder};
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageReader, ImageResult};

use super::format::{ADAPTER_KEYWORD, Format};
use super::limits::check_size;
use super::{Picture, StoredPicture, ppm, text_mode};
use crate::error::{Error, Result};

impl Picture {
    pub(crate) fn decode(bytes: &[u8]) -> Result<Self> {
        StoredPicture::decode(bytes)?.into_upright()
    }
}

impl StoredPicture {
    pub fn decode(bytes: &[u8]) -> Result<Self> {
        match Format::of(bytes)? {
            Format::Png => png(bytes),
            // The decoder would fill what is missing with grey, and say nothing.
            Format::Jpeg if !jpeg_is_whole(bytes) => Err(Error::input("a damaged JPEG: it ends too soon")),
            Format::Jpeg => decode_with("JPEG", JpegDecoder::new(Cursor::new(bytes))),
            Format::TextPpm => ppm::decode_text(bytes),
            Format::BinaryPpm => ppm::decode_binary(bytes),
            Format::Bmp => {
                let defect = text_mode::bmp_damage(bytes);
                match decode_with("BMP", BmpDecoder::new(Cursor::new(bytes))) {
                    Ok(stored) => Ok(Self { defect, ..stored }),
                    Err(error) => Err(defect.unwrap_or(error)),
                }
            }
            Format::Tga => decode_with("TGA", TgaDecoder::new(Cursor::new(bytes))),
            Format::Other(format) => {
                let name = format!("{format:?}").to_uppercase();
                match ImageReader::with_format(Cursor::new(bytes), format).into_decoder() {
                    Err(ImageError::Unsupported(_)) => {
                        Err(Error::input(format!("this kind of {name} file cannot be read; save it as a PNG")))
                    }
                    decoder => decode_with(&name, decoder),
                }
            }
        }
    }
}

/// Runs one of the `image` crate's decoders, which has read no more than the header.
fn decode_with(format: &str, decoder: ImageResult<impl ImageDecoder>) -> Result<StoredPicture> {
    let damaged = |e: ImageError| Error::input(format!("a damaged {format}: {}", e.to_string().trim()));
    let mut decoder = decoder.map_err(damaged)?;
    check_size(decoder.dimensions())?;
    let orientation = decoder.orientation().map_err(damaged)?;
    let color_profile = decoder.icc_profile().ok().flatten();
    let pixels = DynamicImage::from_decoder(decoder).map_err(damaged)?.into_rgba8();
    Ok(StoredPicture {
        orientation,
        color_profile,
        ..Picture::new(pixels.width(), pixels.height(), pixels.into_raw()).into()
    })
}

/// The `png` crate is used by itself, since `image` does not hand on the text that names the adapter.
fn png(bytes: &[u8]) -> Result<StoredPicture> {
    let damaged = |e: png::DecodingError| match e {
        png::DecodingError::IoError(_) => Error::input("a damaged PNG: it ends too soon"),
        e => Error::input(format!("a damaged PNG: {e}")),
    };
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    // Palettes and transparent colours become channels, and a channel has 8 or 16 bits.
    decoder.set_transformations(png::Transformations::EXPAND);
    check_size(decoder.read_header_info().map_err(damaged)?.size())?;
    let mut reader = decoder.read_info().map_err(damaged)?;
    if reader.info().animation_control.is_some_and(|animation| animation.num_frames > 1) {
        return Err(Error::input("this PNG is an animation; give one frame of it"));
    }
    let length = reader.output_buffer_size().ok_or_else(|| Error::input("the picture does not fit in memory"))?;
    let mut samples = vec![0; length];
    let frame = reader.next_frame(&mut samples).map_err(damaged)?;
    // Text and EXIF data may follow the pixels.
    reader.finish().map_err(damaged)?;
    samples.truncate(frame.buffer_size());
    if frame.bit_depth == png::BitDepth::Sixteen {
        samples = samples.as_chunks().0.iter().map(|&pair| nearest_level(u16::from_be_bytes(pair))).collect();
    }
    let rgba = match frame.color_type.samples() {
        1 => to_rgba(&samples, |[grey]| [grey, grey, grey, u8::MAX]),
        2 => to_rgba(&samples, |[grey, alpha]| [grey, grey, grey, alpha]),
        3 => to_rgba(&samples, |[r, g, b]| [r, g, b, u8::MAX]),
        _ => samples,
    };
    let picture = Picture { adapter: adapter(reader.info()), ..Picture::new(frame.width, frame.height, rgba) };
    Ok(StoredPicture {
        orientation: png_orientation(reader.info()).unwrap_or(Orientation::NoTransforms),
        color_profile: reader.info().icc_profile.as_ref().map(|profile| profile.to_vec()),
        ..picture.into()
    })
}

fn png_orientation(info: &png::Info) -> Option<Orientation> {
    let exif = info.exif_metadata.as_deref()?;
    // Some programs copy this prefix along from a JPEG.
    Orientation::from_exif_chunk(exif.strip_prefix(b"Exif\0\0").unwrap_or(exif))
}

/// Rounds a 16-bit value to 8 bits. The divisor is 257, since 65535 is 255 × 257.
fn nearest_level(value: u16) -> u8 {
    ((u32::from(value) + 128) / 257) as u8
}

/// Turns pixels of `N` channels into pixels of four.
fn to_rgba<const N: usize>(samples: &[u8], pixel: impl Fn([u8; N]) -> [u8; 4]) -> Vec<u8> {
    samples.as_chunks().0.iter().map(|&channels| pixel(channels)).collect::<Vec<_>>().into_flattened()
}

/// The name of the adapter that drew the picture. It will be printed, so it is cut short and loses any control
/// characters.
fn adapter(info: &png::Info) -> Option<String> {
    const MAX_CHARS: usize = 200;
    let plain = info.uncompressed_latin1_text.iter().find(|chunk| chunk.keyword == ADAPTER_KEYWORD);
    let unicode = info.utf8_text.iter().find(|chunk| chunk.keyword == ADAPTER_KEYWORD && !chunk.compressed);
    let name = plain.map(|chunk| chunk.text.clone()).or_else(|| unicode?.get_text().ok())?;
    Some(name.chars().filter(|c| !c.is_control()).take(MAX_CHARS).collect())
}

/// Whether the file has its end marker. The headers are skipped, since one may hold a thumbnail with such a marker.
fn jpeg_is_whole(bytes: &[u8]) -> bool {
    const START_OF_SCAN: u8 = 0xda;
    const END_OF_IMAGE: [u8; 2] = [0xff, 0xd9];
    let mut rest = &bytes[2..];
    while let [0xff, marker, high, low, ..] = *rest {
        let length = match marker {
            START_OF_SCAN => break,
            0xff => 1,
            _ => 2 + usize::from(u16::from_be_bytes([high, low])),
        };
        rest = rest.get(length..).unwrap_or_default();
    }
    memchr::memmem::find(rest, &END_OF_IMAGE).is_some()
}
