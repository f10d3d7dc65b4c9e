//! Resizes and subtracts pictures, and converts them to and from the `image` crate's type.

use image::{RgbaImage, imageops};

use crate::picture::Picture;

/// A difference is multiplied by this factor, so that it is easy to see.
#[cfg(feature = "viewer")]
const DIFFERENCE_GAIN: u8 = 4;

pub(super) fn to_image(picture: Picture) -> RgbaImage {
    RgbaImage::from_raw(picture.width, picture.height, picture.rgba).expect("a picture has four bytes a pixel")
}

pub(super) fn from_image(image: RgbaImage) -> Picture {
    Picture::new(image.width(), image.height(), image.into_raw())
}

/// For making a picture smaller: each new pixel is the mean of those that it covers.
pub fn resized(picture: &Picture, [width, height]: [u32; 2]) -> Picture {
    if picture.size() == [width, height] {
        return picture.clone();
    }
    from_image(imageops::thumbnail(&to_image(picture.clone()), width, height))
}

/// The amplified difference between two pictures of the same size.
#[cfg(feature = "viewer")]
pub fn difference(a: &Picture, b: &Picture) -> Picture {
    let pixel = |(a, b): (&[u8; 4], &[u8; 4])| {
        let level = |channel: usize| a[channel].abs_diff(b[channel]).saturating_mul(DIFFERENCE_GAIN);
        [level(0), level(1), level(2), u8::MAX]
    };
    Picture::new(a.width, a.height, a.pixels().iter().zip(b.pixels()).flat_map(pixel).collect())
}
