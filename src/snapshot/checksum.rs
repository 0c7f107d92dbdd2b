//! CRC-32 as zlib computes it, four bits at a time so that the table takes 64 bytes of flash.

const POLYNOMIAL: u32 = 0xedb8_8320;

const TABLE: [u32; 16] = {
    let mut table = [0; 16];
    let mut nibble = 0;
    while nibble < 16 {
        let (mut crc, mut bit) = (nibble as u32, 0);
        while bit < 4 {
            crc = (crc >> 1) ^ (POLYNOMIAL * (crc & 1));
            bit += 1;
        }
        table[nibble] = crc;
        nibble += 1;
    }
    table
};

/// The checksum of some bytes whose checksum is `crc`, followed by `bytes`. Start from 0.
pub(super) fn crc32(crc: u32, bytes: &[u8]) -> u32 {
    let step = |crc: u32| (crc >> 4) ^ TABLE[crc as usize & 15];
    !bytes.iter().fold(!crc, |crc, &byte| step(step(crc ^ u32::from(byte))))
}
